using System.Runtime.ExceptionServices;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>Simulates SIS avalanches from every node of a network, in this process.</summary>
public static class Simulation
{
    /// <summary>Runs the avalanches. The numbers are those of <c>spreaders run</c> with the same options.</summary>
    /// <param name="network">The network.</param>
    /// <param name="p">The transmission probability: λ / <see cref="Network.LargestEigenvalue"/>.</param>
    /// <param name="options">Runs, seed and rules, or null for the defaults.</param>
    /// <param name="threads">Threads to use, or null for one per processor.</param>
    /// <param name="progress">Receives the fraction done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the simulation with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static SimulationResult Run(
        Network network,
        double p,
        SimulationOptions? options = null,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new SimulationOptions();
        options.Validate();
        Require.Probability(p);
        Require.InRange(nameof(threads), threads ?? 1, 1, 4096);
        var tuning = Pilot.Run(new Kernel(network, p, options), cancellation);
        var plan = new BatchPlan(network, options.Runs, tuning);
        return Execute(
            network,
            p,
            options,
            tuning,
            plan,
            threads ?? Environment.ProcessorCount,
            progress,
            cancellation
        );
    }

    internal static SimulationResult Execute(
        Network network,
        double p,
        SimulationOptions options,
        Tuning tuning,
        BatchPlan plan,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var result = new ResultBuilder(network, p, options, tuning.Threshold);
        var open = new Dictionary<int, Tally>();
        long taken = -1,
            done = 0;
        var nextShard = 0;

        void Merge(int shard, Tally tally)
        {
            lock (open)
            {
                if (!open.TryAdd(shard, tally))
                {
                    open[shard].Add(tally);
                }

                // Shards become estimates as they complete, since their sums take twice the memory.
                while (open.TryGetValue(nextShard, out var first) && first.Runs == options.Runs)
                {
                    result.Add(first);
                    open.Remove(nextShard++);
                }

                progress?.Report((double)++done / plan.BatchCount);
            }
        }

        void Work()
        {
            var kernel = new Kernel(network, p, options);
            for (long index; (index = Interlocked.Increment(ref taken)) < plan.BatchCount;)
            {
                cancellation.ThrowIfCancellationRequested();
                Merge(plan.ShardOf(index), kernel.Run(plan[index], tuning, cancellation));
            }
        }

        try
        {
            Task.WaitAll(
                Enumerable
                    .Range(0, (int)Math.Min(threads, plan.BatchCount))
                    .Select(_ =>
                        Task.Factory.StartNew(
                            Work,
                            cancellation,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    ),
                CancellationToken.None
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return result.Build();
    }
}
