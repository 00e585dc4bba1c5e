using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;
using Spreaders.Grains.Results;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Takes a ranking forward a step at a time: the pilots, each round of the studies, the comparisons.</summary>
internal sealed class RankingSteps(RunContext context, GraphCache graphs) : RunSteps(context)
{
    /// <summary>The pilots, the first stage and the comparisons.</summary>
    private const int StepsWithoutSettling = 3;

    private RunStages? stages;
    private RunProgress progress = new();
    private NextRound?[] next = [];

    public override async Task Take(CancellationToken cancellation)
    {
        State.Request!.Validate();
        stages = new RunStages(Run.Grains, Run.Id, State.Request, State.Layouts);
        switch (State.Phase)
        {
            case RunPhase.Piloting:
                progress = new RunProgress();
                await Dispatch(stages.Pilots(), State.Done, cancellation);
                State.Enter(RunPhase.Simulating);
                break;
            case RunPhase.Simulating:
                await CarryOutRound(stages, State.Request, cancellation);
                break;
            default:
                await Dispatch(stages.Comparisons(), State.Done, cancellation);
                State.Enter(RunPhase.Done);
                break;
        }
    }

    public override async Task Delete()
    {
        foreach (var (point, layout) in State.Layouts.Index())
        {
            await new PointGrains(Run.Grains, Run.Id, point).Delete(layout?.Rounds ?? State.Request!.KeptRounds(point));
        }
    }

    protected override RunStatus AddProgress(RunStatus status)
    {
        status = status with
        {
            Steps = State.Request?.Parameters switch
            {
                null or { Runs: null } => 0,
                { Top: null } => StepsWithoutSettling,
                _ => StepsWithoutSettling + 1,
            },
        };
        return State.Phase switch
        {
            RunPhase.Piloting => status with { Fraction = stages?.Piloted ?? 0 },
            RunPhase.Simulating => progress.AddTo(status),
            _ => status,
        };
    }

    // The plans are not stored: after a crash the same sums give the same plans, and so the same job numbers.
    private async Task CarryOutRound(RunStages stages, RunRequest request, CancellationToken cancellation)
    {
        // A p that has finished, or waits for its turn, is not asked again unless the run has started over.
        next = State.Round > 0 && next is not [] ? next : new NextRound?[State.Layouts.Length];
        await Dispatch(stages.Plans(next), new RangeSet(), cancellation);

        // The first round is carried out even with nothing to simulate, since it has the solvers.
        if (State.Round > 0 && next.All(one => one!.Json is null))
        {
            State.Enter(RunPhase.Comparing);
            return;
        }

        var network = await graphs.Get(request.GraphHash);
        var rounds = Array.ConvertAll(next, answer => answer!.Round);
        var budget = rounds is [] ? 0 : request.Parameters.SetupAt(0, network).Options.Budget;
        List<(int Point, BatchPlan Plan)> plans = [];
        var names = new string?[next.Length];
        foreach (var point in Turns.Choose(rounds, network, request.KernelVersion))
        {
            var round = rounds[point]!;
            var plan = Release1.PlanFor(request, network, round, State.Layouts[point]!.Tuning);
            var share = round.Rows is null ? 0 : plan.Work / Math.Max(1, budget);
            plans.Add((point, plan));
            names[point] = RoundLayout.NameOf(round, request);
            State.Open(point, new RoundLayout(names[point]!, plan.ShardCount, Done: false) { BudgetShare = share });
            next[point] = null;
        }

        var work = stages.Work(network, plans, withSolvers: State.Round == 0);
        var contenders = plans.Sum(one => one.Plan.Round.Rows?.Length ?? 0);
        State.Batches = State.BatchesOfEarlierRounds + work.Batches;
        progress.Begin(SpanOf(rounds, names, contenders, network), work, State);
        await Run.Checkpoint();
        await Dispatch(work, State.Done, cancellation);
        State.Close(names);
    }

    /// <summary>The run counts as settling only once every p has finished its first stage.</summary>
    private RoundSpan SpanOf(Round?[] rounds, string?[] names, int contenders, Network network)
    {
        long RunsAt(int point) =>
            FirstStage.ChooseRuns(State.Request!.Parameters.SetupAt(point, network), State.Layouts[point]!.Tuning).Runs;
        (double, double, bool) Spending(PointLayout? layout, int point) =>
            (
                layout!.FinishedRounds.Sum(round => round.BudgetShare),
                layout.Rounds.Where(round => round.Done || round.Name == names[point]).Sum(round => round.BudgetShare),
                rounds[point] is null
            );

        if (rounds.Any(round => round is { Rows: null }))
        {
            return RoundSpan.OfFirstStage([.. rounds.Select((round, point) => (round, RunsAt(point)))]);
        }

        return contenders > 0
            ? RoundSpan.OfSettling(contenders, [.. State.Layouts.Select(Spending)])
            : RoundSpan.Whole;
    }
}
