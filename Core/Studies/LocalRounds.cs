using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Processes;

namespace Spreaders.Core.Studies;

/// <summary>Carries out the rounds of a study on this process's threads, as the run grain does on silos.</summary>
internal sealed class LocalRounds(Study study, int threads, CancellationToken cancellation)
{
    public IProgress<double>? Progress { get; init; }

    /// <summary>Overrides the size of batches. No result depends on it.</summary>
    public double? WorkPerBatch { get; init; }

    /// <summary>Overrides the control variate. No expected value depends on it.</summary>
    public ControlVariate? Control { get; init; }

    public void Run()
    {
        var reached = 0.0;
        while (study.Next() is { } round)
        {
            var plan = new BatchPlan(study.Setup.Network, round, study.Tuning, WorkPerBatch);
            var from = reached;
            var to = Math.Min(1, from + study.ShareOf(plan));
            CarryOut(plan, done => Progress?.Report(Math.Min(to, from + done * (to - from))));
            reached = to;
        }
    }

    private void CarryOut(BatchPlan plan, Action<double> report)
    {
        var incomplete = new Dictionary<int, Tally>();
        var tallies = (double)plan.BatchCount * (plan.SharesSamples ? plan.ShardCount : 1);
        long merged = 0;
        long lastTaken = -1;

        void Merge(int shard, Tally tally)
        {
            lock (incomplete)
            {
                if (!incomplete.TryAdd(shard, tally))
                {
                    incomplete[shard].Add(tally);
                }

                if (incomplete[shard].Runs == plan.Round.Runs && incomplete.Remove(shard, out var complete))
                {
                    study.Sums.Add(TallyCodec.Encode(complete));
                }

                merged++;
                report(merged / tallies);
            }
        }

        long TakeBatch() => Interlocked.Increment(ref lastTaken);

        void Work()
        {
            var kernel = EpidemicProcess.KernelFor(study.Setup, Control);
            for (var batch = TakeBatch(); batch < plan.BatchCount; batch = TakeBatch())
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var (offset, tally) in kernel.RunShards(plan[batch], study.Tuning, cancellation).Index())
                {
                    Merge(plan.ShardOf(batch) + offset, tally);
                }
            }
        }

        Task Start(int _) =>
            Task.Factory.StartNew(Work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var workers = Enumerable.Range(0, (int)Math.Min(threads, plan.BatchCount)).Select(Start);

        // This throws the first fault itself, where Wait would wrap it in an AggregateException.
        Task.WhenAll(workers).GetAwaiter().GetResult();
    }
}
