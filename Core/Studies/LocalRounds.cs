using System.Runtime.ExceptionServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>Carries rounds out on this process's threads, as the run grain does on silos.</summary>
internal sealed class LocalRounds(Setup setup, Tuning tuning, int threads, CancellationToken cancellation)
{
    public IProgress<double>? Progress { get; init; }

    /// <summary>Overrides the size of batches. No result depends on it.</summary>
    public double? WorkPerBatch { get; init; }

    public StoredSums Sums { get; init; } = new();

    /// <summary>Overrides the guide. No expected value depends on it.</summary>
    public ControlVariate? Control { get; init; }

    public SimulationResult Run()
    {
        var planner = new Planner(setup, tuning, Sums);
        var options = setup.Options;
        var reached = 0.0;
        var opening = options.Top is null ? 1 : 0.5;
        while (planner.Next() is { } round)
        {
            // The later rounds are counted against their budget, and mostly end well before it.
            var plan = new BatchPlan(setup.Network, round, tuning, WorkPerBatch);
            var share = round.Seeds is null
                ? opening * round.Runs / options.Runs
                : (1 - opening) * plan.Work / options.Budget;
            var from = reached;
            var to = reached = Math.Min(1, reached + share);
            CarryOut(plan, done => Progress?.Report(Math.Min(to, from + done * (to - from))));
        }

        var result = planner.Result();
        Progress?.Report(1);
        return result;
    }

    private void CarryOut(BatchPlan plan, Action<double> report)
    {
        var open = new Dictionary<int, Tally>();
        long taken = -1,
            done = 0;

        void Merge(int shard, Tally tally)
        {
            lock (open)
            {
                if (!open.TryAdd(shard, tally))
                {
                    open[shard].Add(tally);
                }

                if (open[shard].Runs == plan.Round.Runs && open.Remove(shard, out var complete))
                {
                    Sums.Add(TallyCodec.Encode(complete));
                }

                report((double)++done / plan.BatchCount / (plan.SharesSamples ? plan.ShardCount : 1));
            }
        }

        OnThreads((int)Math.Min(threads, plan.BatchCount), () =>
        {
            var kernel = Kernel.For(setup, Control);
            for (long index; (index = Interlocked.Increment(ref taken)) < plan.BatchCount;)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var (offset, tally) in kernel.RunShards(plan[index], tuning, cancellation).Index())
                {
                    Merge(plan.ShardOf(index) + offset, tally);
                }
            }
        });
    }

    private void OnThreads(int count, Action work)
    {
        Task Start(int _) =>
            Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Task.WaitAll(Enumerable.Range(0, count).Select(Start), CancellationToken.None);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
