using Orleans.Concurrency;
using Spreaders.Core.Avalanches;
using Spreaders.Grains.Alarms;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Carries out a run: pilots, the rounds that Core plans, comparisons.</summary>
/// <remarks>Its alarm brings it back on another silo if this one dies.</remarks>
[GrainType("run"), Reentrant]
internal sealed class RunGrain(
    [PersistentState("run")] IPersistentState<RunState> storage,
    GraphCache graphs,
    Workers workers,
    WorkerSettings settings
) : WakingGrain<RunState>(storage), IRunGrain, IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private CancellationTokenSource stop = new();
    private Task driving = Task.CompletedTask;
    private Dispatcher? dispatcher;
    private RunProgress? progress;
    private NextRound?[] next = [];
    private string? trouble;
    private bool disposed;

    protected override TimeSpan Period => Heartbeat;

    private Guid Id => this.GetPrimaryKey();

    public async Task Start(RunRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Validate();
        if (!await GrainFactory.GetGrain<IGraphGrain>(request.GraphHash).Claim(Id, [.. request.Solvers]))
        {
            throw new ArgumentException("The network of the run has not been uploaded.");
        }

        // The alarm comes first: a stored run with none would never be carried on or deleted.
        await SetAlarm();
        if (State.Phase == RunPhase.Unknown)
        {
            (State.Request, State.Started) = (request, DateTime.UtcNow);
            State.Layouts = new PointLayout?[
                request.Parameters is { Runs: not null } simulated ? simulated.P.Length : 0
            ];
        }

        if (State.Phase is RunPhase.Unknown or RunPhase.Failed)
        {
            State.StartOver();
        }

        State.Request = State.Request! with { TraceParent = request.TraceParent ?? State.Request.TraceParent };
        await Save();
        CarryOn();
    }

    public async Task<RunStatus> Status(TimeSpan wait)
    {
        CarryOn();
        if (Snapshot().IsGoing && wait > TimeSpan.Zero)
        {
            await Task.WhenAny(driving, Task.Delay(wait < Heartbeat ? wait : Heartbeat));
        }

        return Snapshot();
    }

    public async Task Discard()
    {
        if (State.Phase != RunPhase.Unknown)
        {
            await SetAlarm();
            State.Enter(RunPhase.Discarding);
            stop.Cancel();
            await Save();
            CarryOn();
        }
    }

    public override async Task Wake()
    {
        CarryOn();
        if (State.Phase == RunPhase.Unknown)
        {
            await Alarm.Cancel();
        }
        else if (State.Ended + settings.KeepResults - DateTime.UtcNow is { } kept)
        {
            var hour = TimeSpan.FromHours(1);
            await (kept <= TimeSpan.Zero ? Discard() : Alarm.Set(kept < hour ? kept : hour, hour));
        }
    }

    public void Dispose()
    {
        disposed = true;
        stop.Cancel();
    }

    private RunStatus Snapshot()
    {
        var simulated = State.Phase is RunPhase.Comparing or RunPhase.Done;
        var status = new RunStatus(State.Phase)
        {
            Batches = State.Batches,
            BatchesDone = simulated ? State.Batches : 0,
            Fraction = simulated ? 1 : 0,
            SecondsLeft = State.Phase == RunPhase.Done ? 0 : null,
            Silos = dispatcher?.Silos ?? 0,
            Retries = State.Retries,
            Trouble = State.Phase == RunPhase.Failed ? State.Failure : trouble ?? dispatcher?.Trouble,
            Points = State.Phase == RunPhase.Done ? [.. State.Layouts.OfType<PointLayout>()] : [],
            Seconds = ((State.Ended ?? DateTime.UtcNow) - State.Started).TotalSeconds,
        };
        return State.Phase == RunPhase.Simulating ? progress?.AddTo(status) ?? status : status;
    }

    private void CarryOn()
    {
        if (driving.IsCompleted && State.Phase is not (RunPhase.Unknown or RunPhase.Done or RunPhase.Failed))
        {
            driving = Drive();
        }
    }

    private async Task Drive()
    {
        for (var repairs = 0; !disposed && Snapshot().IsGoing;)
        {
            stop = new CancellationTokenSource();
            try
            {
                await TakeStep();
            }
            catch (Exception) when (stop.IsCancellationRequested)
            {
                continue;
            }
            catch (KeyNotFoundException) when (repairs++ == 0)
            {
                // The store has lost writes that it had confirmed. A second pass redoes only what is missing.
                State.DistrustRounds();
                State.StartOver();
            }
            catch (Exception fault) when (Faults.MayPass(fault))
            {
                trouble = Faults.Describe(fault);
                await Task.Delay(TimeSpan.FromSeconds(1));
                continue;
            }
            catch (Exception fault)
            {
                State.Failure = Faults.Describe(fault);
                State.Enter(RunPhase.Failed);
            }

            await Checkpoint();
        }

        if (!disposed && State.Phase == RunPhase.Discarding)
        {
            await DeleteAll();
        }
    }

    private async Task TakeStep()
    {
        State.Request!.Validate();
        State.ListRounds();
        var stages = new RunStages(GrainFactory, Id, State.Request, State.Layouts);
        switch (State.Phase)
        {
            case RunPhase.Piloting:
                await Dispatch(stages.Pilots(), State.Done);
                State.Enter(RunPhase.Simulating);
                break;
            case RunPhase.Simulating:
                await CarryOutRound(stages, State.Request);
                break;
            default:
                await Dispatch(stages.Comparisons(), State.Done);
                State.Enter(RunPhase.Done);
                break;
        }
    }

    // The plans are not stored: after a crash the same sums give the same plans, and so the same job numbers.
    private async Task CarryOutRound(RunStages stages, RunRequest request)
    {
        // A p that has no round left is not asked again.
        next =
        [
            .. State.Layouts.Select(
                (_, point) => State.Round > 0 && next.ElementAtOrDefault(point) is { Json: null } end ? end : null
            ),
        ];
        await Dispatch(stages.Plans(next), new RangeSet());
        if (State.Round > 0 && next.All(one => one!.Json is null))
        {
            State.Enter(RunPhase.Comparing);
            return;
        }

        var network = await graphs.Get(request.GraphHash);
        var plans = new BatchPlan?[next.Length];
        var names = new string?[next.Length];
        foreach (var (point, round) in next.Select(one => one!.Round).Index().Where(one => one.Item is not null))
        {
            var plan = new BatchPlan(network, round!, State.Layouts[point]!.ToTuning(), request.WorkPerBatch);
            (plans[point], names[point]) = (plan, stages.NameOf(plan));
            State.Open(point, names[point]!, plan.ShardCount);
        }

        var work = stages.Work(network, plans, withSolvers: State.Round == 0);
        State.Batches = State.BatchesOfEarlierRounds + work.Batches;
        progress = new RunProgress(work, State.Done, State.BatchesOfEarlierRounds)
        {
            Round = State.Round + 1,
            Contenders = plans.Sum(plan => plan?.Round.Seeds?.Length ?? 0),
        };
        await Save();
        await Dispatch(work, State.Done);
        State.Close(names);
    }

    private async Task Dispatch(Stage stage, RangeSet done)
    {
        var state = State;
        trouble = null;
        dispatcher = new Dispatcher(stage, done, state.Request!, workers, Silo, () => state.Retries++);
        await dispatcher.Run(Checkpoint, stop.Token);
        stop.Token.ThrowIfCancellationRequested();
    }

    private Task Checkpoint()
    {
        RunProgress.Record(Id, Snapshot());
        return Save();
    }

    private async Task DeleteAll()
    {
        foreach (var (point, layout) in State.Layouts.Index())
        {
            await GrainFactory.GetGrain<IComparisonGrain>(RunResults.PointKey(Id, point)).Delete();
            var keys = (layout?.RoundsOr(simulated: true) ?? []).SelectMany(round =>
                RunResults.ShardKeys(Id, point, round)
            );
            foreach (var some in keys.Chunk(16))
            {
                await Task.WhenAll(some.Select(key => GrainFactory.GetGrain<IAggregatorGrain>(key).Delete()));
            }
        }

        await Erase();
        await Alarm.Cancel();
    }
}
