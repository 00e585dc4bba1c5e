using System.Diagnostics;
using Orleans.Concurrency;
using Spreaders.Grains.Alarms;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;

namespace Spreaders.Grains.Runs;

/// <summary>
/// Keeps a run's <see cref="RunSteps"/> going through faults, until it is done, fails or is discarded.
/// </summary>
/// <remarks>Its alarm brings it back on another silo if this one dies.</remarks>
[GrainType("run"), Reentrant]
internal sealed class RunGrain(
    [PersistentState("run")] IPersistentState<RunState> storage,
    GraphCache graphs,
    Workers workers,
    Migration relocation,
    WorkerSettings settings
) : WakingGrain<RunState>(storage), IRunGrain, IDisposable
{
    private const int MostRepairs = 5;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private CancellationTokenSource stop = new();
    private Task driving = Task.CompletedTask;
    private RunSteps? steps;
    private string? trouble;
    private long? alarmChecked;
    private bool disposed;

    protected override TimeSpan Period => Heartbeat;

    // Whatever the stored state lacks is only done again, and a full store must not keep a run from being cancelled.
    protected override bool MayRunAhead => true;

    private Guid Id => this.GetPrimaryKey();

    private IGraphGrain Graph => GrainFactory.GetGrain<IGraphGrain>(State.Request!.GraphHash);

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
            State.Request = request;
            State.Started = DateTime.UtcNow;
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

        // A run that has ended makes no more checkpoints, and needs its alarm in order to expire.
        if (State.Ended is not null && alarmChecked is null)
        {
            await UnlessStoreIsFull(KeepAlarm);
        }

        if (Snapshot().IsGoing && wait > TimeSpan.Zero)
        {
            await Task.WhenAny(driving, Task.Delay(wait < Heartbeat ? wait : Heartbeat));
        }

        return Snapshot();
    }

    public Task<PointLayout?[]> Layouts() => Task.FromResult(State.Layouts);

    public async Task Repair()
    {
        await SetAlarm();
        if (State.Phase == RunPhase.Done)
        {
            State.Distrust(keptToo: false);
            await Save();
            CarryOn();
        }
    }

    public async Task Discard()
    {
        if (State.Phase == RunPhase.Unknown)
        {
            return;
        }

        State.Enter(RunPhase.Discarding);
        stop.Cancel();
        await UnlessStoreIsFull(async () =>
        {
            await SetAlarm();
            await Save();
        });
        CarryOn();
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

    // A full store still deletes, which is the way out.
    private static async Task UnlessStoreIsFull(Func<Task> write)
    {
        try
        {
            await write();
        }
        catch (Exception fault) when (Faults.IsStoreFull(fault)) { }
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
            Retries = State.Retries,
            Trouble = State.Phase == RunPhase.Failed ? State.Failure : trouble,
            Points = State.Phase == RunPhase.Done ? [.. State.Layouts.OfType<PointLayout>()] : [],
            Seconds = ((State.Ended ?? DateTime.UtcNow) - State.Started).TotalSeconds,
        };
        return steps?.AddTo(status) ?? status;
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
        State.DriveFrom(Silo);
        steps = new RunSteps(Id, State, GrainFactory, graphs, workers, Checkpoint);
        for (var repairs = 0; !disposed && Snapshot().IsGoing;)
        {
            stop = new CancellationTokenSource();
            try
            {
                await steps.Take(stop.Token);
                await Checkpoint();
            }
            catch (Exception) when (stop.IsCancellationRequested) { }
            catch (KeyNotFoundException)
            {
                await OnLoss(++repairs);
            }
            catch (GivingUpException verdict)
            {
                await Fail(verdict.Message);
            }
            catch (Exception fault) when (Migration.IsOfWork(fault))
            {
                await OnOwnFault(fault);
            }
            catch (Exception fault)
            {
                trouble = Faults.Describe(fault);
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }

        if (!disposed && State.Phase == RunPhase.Discarding)
        {
            await DeleteAll();
        }
    }

    // The store has lost writes that it had confirmed. Another pass redoes only what is missing.
    private async Task OnLoss(int repairs)
    {
        if (await Graph.Length() == 0)
        {
            await Fail("The store has lost the run's network.");
        }
        else if (repairs > MostRepairs)
        {
            await Fail("The store keeps losing the run's work. Redis needs maxmemory-policy noeviction.");
        }
        else if (!stop.IsCancellationRequested)
        {
            State.Distrust(keptToo: repairs > 1);
            await Checkpoint();
        }
    }

    // Cutting a round into batches needs the network, so it can fail on one silo as any job can.
    private async Task OnOwnFault(Exception fault)
    {
        if (!(State.Attempts ??= new Attempts()).Allow(relocation.Blame(GrainContext, fault)))
        {
            await Fail(State.Attempts.Explain("planning of the batches", workers.IsCluster));
            return;
        }

        await Save();
        await Task.Delay(relocation.Leave(GrainContext) ? Heartbeat : TimeSpan.Zero);
    }

    private Task Fail(string cause)
    {
        if (!stop.IsCancellationRequested)
        {
            State.Failure = cause;
            State.Enter(RunPhase.Failed);
        }

        return Checkpoint();
    }

    private async Task Checkpoint()
    {
        RunProgress.Record(Id, Snapshot());
        await Save();
        trouble = null;
        await KeepAlarm();
    }

    // The store may lose the alarm as it may any key.
    private async Task KeepAlarm()
    {
        if (alarmChecked is not { } last || Stopwatch.GetElapsedTime(last) > 2 * Heartbeat)
        {
            alarmChecked = Stopwatch.GetTimestamp();
            await Alarm.Ensure(Period);
        }
    }

    private async Task DeleteAll()
    {
        await RunResults.Delete(GrainFactory, Id, State.Layouts, State.Request!.KeptShards);

        // The network outlasts its run from now, by an alarm that is sure to be there.
        await UnlessStoreIsFull(() => Graph.Claim(Id, [.. State.Request.Solvers]));
        await Erase();
        await Alarm.Cancel();
    }
}
