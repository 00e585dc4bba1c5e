using System.Diagnostics;
using Spreaders.Core.Avalanches;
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
    private RunStages? stages;
    private Dispatcher? dispatcher;
    private RunProgress? progress;
    private NextRound?[] next = [];

    public async Task Take(CancellationToken cancellation)
    {
        state.Request!.Validate();
        stages = new RunStages(grains, run, state.Request, state.Layouts);
        switch (state.Phase)
        {
            case RunPhase.Piloting:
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
        status = status with { Silos = dispatcher?.Silos ?? 0, Trouble = status.Trouble ?? dispatcher?.Trouble };
        return state.Phase switch
        {
            RunPhase.Piloting => status with { Fraction = stages?.Piloted ?? 0 },
            RunPhase.Simulating => progress?.AddTo(status) ?? status,
            _ => status,
        };
    }

    // The plans are not stored: after a crash the same sums give the same plans, and so the same job numbers.
    private async Task CarryOutRound(RunStages stages, RunRequest request, CancellationToken cancellation)
    {
        // A p that has no round left is not asked again, unless the run has started over.
        var earlier = state.Round > 0 ? next : [];
        next = [.. state.Layouts.Select((_, p) => earlier.ElementAtOrDefault(p) is { Json: null } end ? end : null)];
        await Dispatch(stages.Plans(next), new RangeSet(), cancellation);

        // The first round is carried out even with nothing to simulate, since it has the solvers.
        if (state.Round > 0 && next.All(one => one!.Json is null))
        {
            state.Enter(RunPhase.Comparing);
            return;
        }

        var network = await graphs.Get(request.GraphHash);
        List<(int Point, BatchPlan Plan)> plans = [];
        var names = new string?[next.Length];
        foreach (var (point, answer) in next.Index())
        {
            if (answer!.Round is { } round)
            {
                var plan = Release1.PlanFor(request, network, round, state.Layouts[point]!.Tuning);
                plans.Add((point, plan));
                names[point] = RoundLayout.NameOf(round, request);
                state.Open(point, new RoundLayout(names[point]!, plan.ShardCount, Done: false));
            }
        }

        var work = stages.Work(network, plans, withSolvers: state.Round == 0);
        var contenders = plans.Sum(one => one.Plan.Round.Rows?.Length ?? 0);
        state.Batches = state.BatchesOfEarlierRounds + work.Batches;
        progress = new RunProgress(work, state.Done, state.BatchesOfEarlierRounds, state.Round + 1, contenders);
        await checkpoint();
        await Dispatch(work, state.Done, cancellation);
        state.Close(names);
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
