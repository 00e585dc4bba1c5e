using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Runs;

/// <summary>The stages of one run: which grain does each job, and with what.</summary>
internal sealed class RunStages(IGrainFactory grains, Guid run, RunRequest request, PointLayout?[] layouts)
{
    private readonly RunRequest[] points = request.Points();
    private readonly double[] piloted = new double[layouts.Length];

    /// <summary>The share of the pilots that is done.</summary>
    public double Piloted =>
        layouts.Select((layout, point) => layout is null ? piloted[point] : 1).DefaultIfEmpty().Average();

    public Stage Pilots() =>
        ForEachPoint(point =>
        {
            var grain = grains.GetGrain<IPilotGrain>(RunResults.PointKey(run, point));
            async Task<bool> Advance()
            {
                if ((layouts[point] ??= WithKept(await grain.Advance(points[point]), point)) is null)
                {
                    piloted[point] = Math.Max(piloted[point], await grain.Fraction());
                }

                return layouts[point] is not null;
            }

            return new Job($"pilot of p number {point + 1}", Advance, grain.Stop);
        });

    /// <summary>Fills in the next round of every p that has none yet.</summary>
    public Stage Plans(NextRound?[] next) =>
        ForEachPoint(point =>
        {
            var grain = grains.GetGrain<IPlannerGrain>(RunResults.PointKey(run, point));
            async Task<bool> Advance() =>
                (next[point] ??= await grain.Advance(run, point, points[point], layouts[point]!)) is not null;
            return new Job($"planning of p number {point + 1}", Advance, grain.Stop);
        });

    /// <summary>The solvers, which are long and cannot be split, and then the batches, which fill the gaps.</summary>
    public Stage Work(Network network, BatchPlan?[] plans, bool withSolvers)
    {
        var stage = new Stage();
        foreach (var key in request.Solvers.Where(_ => withSolvers).OrderBy(key => key.Theory != Theory.Pair))
        {
            // Another run may be waiting for the same solver, so it is never stopped: its lease runs out.
            stage.Add(1, InfectionsPerArc(key.Theory) * network.Targets.Length, _ => new Job(
                $"solver {key.Name}",
                () => grains.GetGrain<ISolverGrain>(key.Id).Advance(key, request.TraceParent),
                () => Task.CompletedTask
            ));
        }

        foreach (var (point, plan) in plans.Index())
        {
            if (plan is not null)
            {
                var name = NameOf(plan);
                Job At(long place) => Batch(point, plan, name, plan.AllShardsFirst(place));
                stage.Add(plan.BatchCount, plan.Work, At, areBatches: true);
            }
        }

        return stage;
    }

    public Stage Comparisons() =>
        ForEachPoint(point =>
        {
            var grain = grains.GetGrain<IComparisonGrain>(RunResults.PointKey(run, point));
            Task<bool> Advance() => grain.Advance(run, point, points[point], layouts[point]!);
            return new Job($"comparison of p number {point + 1}", Advance, grain.Delete);
        });

    public string NameOf(BatchPlan plan) => RoundLayout.NameOf(plan.Round, points[0].Parameters.Runs ?? 0);

    // A rough cost, for the progress bar alone.
    private static double InfectionsPerArc(Theory? theory) =>
        theory switch
        {
            Theory.Pair => 100,
            Theory.Annealed or Theory.Expansion => 0.1,
            _ => 20,
        };

    private PointLayout? WithKept(PointLayout? layout, int point) =>
        layout is not null && request.KeptShards is { } kept
            ? layout with
            {
                Rounds = [new RoundLayout(RoundLayout.Kept, kept[point], Done: true)],
            }
            : layout;

    private Job Batch(int point, BatchPlan plan, string round, long index)
    {
        var batch = plan[index];
        var aggregator = RunResults.ShardKey(run, point, round, plan.ShardOf(index));
        var layout = layouts[point]! with { Rounds = [] };
        var order = new BatchOrder(
            points[point],
            layout,
            aggregator,
            batch.FirstRow,
            batch.RowCount,
            batch.FirstRun,
            batch.Runs
        )
        {
            SharedPrefix = plan.SharesSamples ? RunResults.ShardPrefix(run, point, round) : null,
            RoundJson = StrictJson.Write(plan.Round with { Rows = batch.Rows }),
        };
        var grain = grains.GetGrain<IBatchGrain>($"{aggregator}/{batch.FirstRun}");
        return new Job($"batch {index} of p number {point + 1}", () => grain.Advance(order), grain.Stop);
    }

    private Stage ForEachPoint(Func<int, Job> job)
    {
        var stage = new Stage();
        stage.Add(layouts.Length, 1, point => job((int)point));
        return stage;
    }
}
