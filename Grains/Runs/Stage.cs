using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>A piece of work for some silo.</summary>
/// <param name="Name">For messages and spans.</param>
/// <param name="Advance">Starts or polls the work; true when it is done.</param>
/// <param name="Stop">Ends the work early, after which it stores nothing more for the run.</param>
internal sealed record Job(string Name, Func<Task<bool>> Advance, Func<Task> Stop);

/// <summary>The numbered jobs of one phase of a run. The numbering is stored, so it is part of the state format.</summary>
internal sealed class Stage
{
    private readonly List<Group> groups = [];

    public long Count { get; private set; }

    public long Batches => groups.Where(group => group.AreBatches).Sum(group => group.Count);

    public Job this[long index]
    {
        get
        {
            var group = groups.FindLast(one => one.First <= index)!;
            return group.Job(index - group.First);
        }
    }

    public static Stage Pilots(IGrainFactory grains, Guid run, RunRequest request, PointLayout?[] layouts)
    {
        var stage = new Stage();
        stage.Add(layouts.Length, 1, point =>
        {
            var grain = grains.GetGrain<IPilotGrain>(RunResults.PointKey(run, (int)point));
            async Task<bool> Advance() => (layouts[point] ??= await grain.Advance(request.At((int)point))) is not null;
            return new Job($"pilot of p number {point + 1}", Advance, grain.Stop);
        });
        return stage;
    }

    /// <summary>The solvers, which are long and cannot be split, and then the batches, which fill the gaps.</summary>
    public static Stage Work(
        IGrainFactory grains,
        Guid run,
        RunRequest request,
        PointLayout?[] layouts,
        Network network
    )
    {
        var stage = new Stage();
        foreach (var key in request.Solvers.OrderBy(key => key.Theory != Theory.Pair))
        {
            // Another run may be waiting for the same solver, so it is never stopped: its lease runs out.
            stage.Add(1, InfectionsPerArc(key.Theory) * network.Targets.Length, _ => new Job(
                $"solver {key.Name}",
                () => grains.GetGrain<ISolverGrain>(key.Id).Advance(key, request.TraceParent),
                () => Task.CompletedTask
            ));
        }

        foreach (var (point, layout) in layouts.Index())
        {
            var plan = new BatchPlan(network, request.Options.Runs, layout!.ToTuning(), request.WorkPerBatch);
            var narrowed = request.At(point);
            stage.Add(plan.BatchCount, plan.Work, areBatches: true, job: index =>
            {
                var batch = plan[index];
                var aggregator = RunResults.ShardKey(run, point, plan.ShardOf(index));
                var order = new BatchOrder(
                    narrowed,
                    layout,
                    aggregator,
                    batch.FirstNode,
                    batch.Nodes,
                    batch.FirstRun,
                    batch.Runs
                );
                var grain = grains.GetGrain<IBatchGrain>($"{aggregator}/{batch.FirstRun}");
                return new Job($"batch {index} of p number {point + 1}", () => grain.Advance(order), grain.Stop);
            });
        }

        return stage;
    }

    public static Stage Comparisons(IGrainFactory grains, Guid run, RunRequest request, PointLayout?[] layouts)
    {
        var stage = new Stage();
        stage.Add(layouts.Length, 1, point =>
        {
            var grain = grains.GetGrain<IComparisonGrain>(RunResults.PointKey(run, (int)point));
            Task<bool> Advance() => grain.Advance(run, (int)point, request.At((int)point), layouts[point]!);
            return new Job($"comparison of p number {point + 1}", Advance, grain.Delete);
        });
        return stage;
    }

    public long BatchesIn(RangeSet done) =>
        groups.Where(group => group.AreBatches).Sum(group => done.CountIn(group.First, group.Count));

    public double FractionIn(RangeSet done) =>
        Count == 0
            ? 1
            : groups.Sum(group => group.Work * done.CountIn(group.First, group.Count) / group.Count)
                / groups.Sum(group => group.Work);

    // A rough cost, for the progress bar alone.
    private static double InfectionsPerArc(Theory? theory) =>
        theory switch
        {
            Theory.Pair => 100,
            Theory.Annealed or Theory.Expansion => 0.1,
            _ => 20,
        };

    private void Add(long count, double work, Func<long, Job> job, bool areBatches = false)
    {
        if (count > 0)
        {
            groups.Add(new Group(Count, count, work, areBatches, job));
            Count += count;
        }
    }

    private sealed record Group(long First, long Count, double Work, bool AreBatches, Func<long, Job> Job);
}
