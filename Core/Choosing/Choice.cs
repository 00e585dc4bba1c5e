using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Choosing;

/// <summary>Chooses nodes to protect, to watch or to spread from, in this process.</summary>
public static class Choice
{
    /// <summary>Chooses and judges. The numbers are those of <c>spreaders choose</c> with the same options.</summary>
    /// <param name="network">The network.</param>
    /// <param name="epidemic">What spreads. Its p holds for every set, and is never fitted again.</param>
    /// <param name="options">The goal, the count and the caller's own sets.</param>
    /// <param name="threads">Threads to use, or null for one per processor.</param>
    /// <param name="progress">Receives the fraction done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range, or a node unknown or repeated.</exception>
    public static ChoiceResult Run(
        Network network,
        Epidemic epidemic,
        ChoiceOptions options,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(epidemic);
        ArgumentNullException.ThrowIfNull(options);
        var threadCount = Require.Threads(threads);
        var problem = new ChoiceProblem(network, epidemic, options);
        var study = new ChoiceStudy(problem);
        var done = 0.0;
        while (study.Next() is { } round)
        {
            study.Add(DoJobs(round, problem, threadCount, cancellation));
            done = Math.Min(1, done + round.Share);
            progress?.Report(done);
        }

        progress?.Report(1);
        return study.Result();
    }

    private static ChoiceAnswer[] DoJobs(ChoiceRound round, ChoiceProblem problem, int threads, CancellationToken stop)
    {
        var answers = new ChoiceAnswer[round.Jobs.Count];
        var oneAtATime = Partitioner.Create(round.Jobs.Index(), EnumerablePartitionerOptions.NoBuffering);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stop };
        try
        {
            Parallel.ForEach(oneAtATime, parallel, job => answers[job.Index] = job.Item.Do(problem, stop));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return answers;
    }
}
