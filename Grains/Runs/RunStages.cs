using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;

namespace Spreaders.Grains.Runs;

/// <summary>The stages of one run: which grain does each job, and what it is sent.</summary>
internal sealed class RunStages(IGrainFactory grains, Guid run, RunRequest request, PointLayout?[] layouts)
{
    private readonly RunRequest[] points = request.Points();
    private readonly double[] piloted = new double[layouts.Length];

    /// <summary>The share of the pilots that is done.</summary>
    public double Piloted =>
        layouts.Select((layout, point) => layout is null ? piloted[point] : 1).DefaultIfEmpty().Average();

    /// <summary>Fills in the layout of every p that has none yet.</summary>
    public Stage Pilots() => ForEachPoint("pilot", AdvancePilot, point => point.Pilot.Stop());

    /// <summary>Fills in the next round of every p that has none yet.</summary>
    public Stage Plans(NextRound?[] next)
    {
        async Task<bool> Advance(int point)
        {
            next[point] ??= await At(point).Planner.Advance(run, point, points[point], layouts[point]!);
            return next[point] is not null;
        }

        return ForEachPoint("planning", Advance, point => point.Planner.Stop());
    }

    /// <summary>First the solvers, which are long and cannot be split, and then the batches to fill the gaps.</summary>
    /// <param name="network">Its size gives the cost of the solvers.</param>
    /// <param name="plans">The plan of each p that has a round, in the order of p.</param>
    /// <param name="withSolvers">They belong to the first round only.</param>
    public Stage Work(Network network, IEnumerable<(int Point, BatchPlan Plan)> plans, bool withSolvers)
    {
        var stage = new Stage();
        foreach (var key in request.Solvers.Where(_ => withSolvers).OrderBy(key => key.Theory != Theory.Pair))
        {
            // Another run may be waiting for the same solver, so it is never stopped. Its lease runs out instead.
            Task<bool> Advance() => grains.GetGrain<ISolverGrain>(key.Id).Advance(key, request.TraceParent);
            var job = new Job($"solver {key.Name}", Advance, () => Task.CompletedTask);
            stage.Add(1, InfectionsPerArc(key.Theory) * network.Targets.Length, _ => job);
        }

        foreach (var (point, plan) in plans)
        {
            var prefix = At(point).ShardPrefix(RoundLayout.NameOf(plan.Round, points[point]));
            Job JobAt(long place) => Batch(point, plan, prefix, plan.BatchAt(place));
            stage.Add(plan.BatchCount, plan.Work, JobAt, areBatches: true);
        }

        return stage;
    }

    public Stage Comparisons() =>
        ForEachPoint(
            "comparison",
            point => At(point).Comparison.Advance(run, point, points[point], layouts[point]!),
            point => point.Comparison.Delete()
        );

    // A solver's rough cost for each arc, counted in simulated infections. Only the progress bar depends on it.
    private static double InfectionsPerArc(Theory? theory) =>
        theory switch
        {
            Theory.Pair => 100,
            Theory.Annealed or Theory.Expansion => 0.1,
            _ => 20,
        };

    private PointGrains At(int point) => new(grains, run, point);

    private async Task<bool> AdvancePilot(int point)
    {
        if (layouts[point] is null && await At(point).Pilot.Advance(points[point]) is { } layout)
        {
            layouts[point] = layout with { Rounds = request.KeptRounds(point) };
        }

        if (layouts[point] is null)
        {
            piloted[point] = Math.Max(piloted[point], await At(point).Pilot.Fraction());
        }

        return layouts[point] is not null;
    }

    private Job Batch(int point, BatchPlan plan, string shardPrefix, long index)
    {
        var batch = plan[index];
        var order = new BatchOrder(
            points[point],
            layouts[point]! with { Rounds = [] },
            $"{shardPrefix}{plan.ShardOf(index)}",
            batch.FirstRow,
            batch.RowCount,
            batch.FirstRun,
            batch.Runs,
            StrictJson.Write(plan.Round with { Rows = batch.Rows, Scenarios = batch.Scenarios }),
            plan.SharesSamples ? shardPrefix : null
        );
        var grain = grains.GetGrain<IBatchGrain>($"{order.Aggregator}/{batch.FirstRun}");
        return new Job($"batch {index} of p number {point + 1}", () => grain.Advance(order), grain.Stop);
    }

    private Stage ForEachPoint(string name, Func<int, Task<bool>> advance, Func<PointGrains, Task> stop)
    {
        Job JobAt(int point) => new($"{name} of p number {point + 1}", () => advance(point), () => stop(At(point)));
        var stage = new Stage();
        stage.Add(layouts.Length, 1, point => JobAt((int)point));
        return stage;
    }
}
