using System.Diagnostics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Takes a run forward a step at a time: the pilots, each round of the studies, the comparisons.</summary>
internal sealed class RunSteps(
    Guid run,
    RunState state,
    IGrainFactory grains,
    GraphCache graphs,
    Workers workers,
    Func<Task> checkpoint
)
{
    /// <summary>The pilots, the first stage and the comparisons.</summary>
    private const int StepsWithoutSettling = 3;

    private RunStages? stages;
    private Dispatcher? dispatcher;
    private RunProgress progress = new();
    private NextRound?[] next = [];

    public async Task Take(CancellationToken cancellation)
    {
        state.Request!.Validate();
        stages = new RunStages(grains, run, state.Request, state.Layouts);
        switch (state.Phase)
        {
            case RunPhase.Piloting:
                progress = new RunProgress();
                await Dispatch(stages.Pilots(), state.Done, cancellation);
                state.Enter(RunPhase.Simulating);
                break;
            case RunPhase.Simulating:
                await CarryOutRound(stages, state.Request, cancellation);
                break;
            default:
                await Dispatch(stages.Comparisons(), state.Done, cancellation);
                state.Enter(RunPhase.Done);
                break;
        }
    }

    /// <summary>Adds what only the step under way knows.</summary>
    public RunStatus AddTo(RunStatus status)
    {
        status = status with
        {
            Silos = dispatcher?.Silos ?? 0,
            Trouble = status.Trouble ?? dispatcher?.Trouble,
            Steps = state.Request?.Parameters switch
            {
                null or { Runs: null } => 0,
                { Top: null } => StepsWithoutSettling,
                _ => StepsWithoutSettling + 1,
            },
        };
        return state.Phase switch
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
        next = state.Round > 0 && next is not [] ? next : new NextRound?[state.Layouts.Length];
        await Dispatch(stages.Plans(next), new RangeSet(), cancellation);

        // The first round is carried out even with nothing to simulate, since it has the solvers.
        if (state.Round > 0 && next.All(one => one!.Json is null))
        {
            state.Enter(RunPhase.Comparing);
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
            var plan = Release1.PlanFor(request, network, round, state.Layouts[point]!.Tuning);
            var share = round.Rows is null ? 0 : plan.Work / Math.Max(1, budget);
            plans.Add((point, plan));
            names[point] = RoundLayout.NameOf(round, request);
            state.Open(point, new RoundLayout(names[point]!, plan.ShardCount, Done: false) { BudgetShare = share });
            next[point] = null;
        }

        var work = stages.Work(network, plans, withSolvers: state.Round == 0);
        var contenders = plans.Sum(one => one.Plan.Round.Rows?.Length ?? 0);
        state.Batches = state.BatchesOfEarlierRounds + work.Batches;
        progress.Begin(SpanOf(rounds, names, contenders, network), work, state);
        await checkpoint();
        await Dispatch(work, state.Done, cancellation);
        state.Close(names);
    }

    /// <summary>The run counts as settling only once every p has finished its first stage.</summary>
    private RoundSpan SpanOf(Round?[] rounds, string?[] names, int contenders, Network network)
    {
        long RunsAt(int point) =>
            FirstStage.ChooseRuns(state.Request!.Parameters.SetupAt(point, network), state.Layouts[point]!.Tuning).Runs;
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
            ? RoundSpan.OfSettling(contenders, [.. state.Layouts.Select(Spending)])
            : RoundSpan.Whole;
    }

    private async Task Dispatch(Stage stage, RangeSet done, CancellationToken cancellation)
    {
        dispatcher = new Dispatcher(stage, done, workers, Retried);
        await dispatcher.Run(checkpoint, cancellation);
        cancellation.ThrowIfCancellationRequested();
    }

    private void Retried(Job job, SiloAddress silo, string cause)
    {
        using var span = Telemetry.Start("retry", state.Request!.TraceParent, workers.Here);
        span?.SetTag("spreaders.job", job.Name)
            .SetTag("spreaders.failed_on", silo.Endpoint.ToString())
            .SetStatus(ActivityStatusCode.Error, cause);
        Telemetry.Retries.Add(1);
        state.Retries++;
    }
}
