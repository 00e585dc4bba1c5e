using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Spreaders.Core;
using Spreaders.Grains.Alarms;
using Spreaders.Grains.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Keeps a run's <see cref="RunSteps"/> going through faults, until it ends or is discarded.</summary>
/// <remarks>Its alarm brings it back on another silo if this one dies.</remarks>
[GrainType("run"), Reentrant]
internal sealed class RunGrain(
    [PersistentState("run")] IPersistentState<RunState> storage,
    IServiceProvider services,
    BlobStore blobs,
    Workers workers,
    Migration migration,
    WorkerSettings settings
) : WakingGrain<RunState>(storage), IRunGrain, IDisposable
{
    /// <summary>A store that loses data more often than this is taken to be evicting keys.</summary>
    private const int MostRepairs = 5;

    /// <summary>The period of the alarm, which revives a run whose silo has died.</summary>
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
        if (!await GrainFactory.GetGrain<IGraphGrain>(request.GraphHash).Claim(Id, request.Solvers))
        {
            throw new ArgumentException("The network of the run has not been uploaded.");
        }

        // The alarm comes first: a stored run with none would never be carried on or deleted.
        await SetAlarm();
        if (State.Phase == RunPhase.Unknown)
        {
            State.Request = request;
            State.Started = DateTime.UtcNow;
            State.Layouts = request.Parameters.Runs is null ? [] : new PointLayout?[request.Parameters.P.Length];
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

    public async Task<ResultChunk> ReadChoice(int point, int index) =>
        State.ChoicePoints?.ElementAtOrDefault(point) is { IsDone: true } stored
            ? new ResultChunk(await blobs.Get(ChoiceKeys.Result(Id, point), index), stored.ResultChunks)
            : throw new LostDataException("The result of a choice is missing.");

    public async Task Repair()
    {
        await SetAlarm();
        if (State.Phase == RunPhase.Done)
        {
            State.Recheck(dropKept: false);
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
        else if (State.Ended + settings.KeepResults - DateTime.UtcNow is { } timeLeft)
        {
            // A run that has ended is woken only hourly, and when it expires.
            var hour = TimeSpan.FromHours(1);
            await (timeLeft <= TimeSpan.Zero ? Discard() : Alarm.Set(timeLeft < hour ? timeLeft : hour, hour));
        }
    }

    public void Dispose()
    {
        disposed = true;
        stop.Cancel();
    }

    // A full store refuses writes but still deletes. Discarding a run frees room, so it must not depend on a write.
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
        State.DriveFrom(workers.Here, workers.IsCluster);
        var context = new RunContext(Id, State, GrainFactory, workers, Checkpoint);
        steps = State.Request!.ChoiceJson is null
            ? ActivatorUtilities.CreateInstance<RankingSteps>(services, context)
            : ActivatorUtilities.CreateInstance<ChoosingSteps>(services, context);
        var repairs = 0;
        while (!disposed && Snapshot().IsGoing)
        {
            stop = new CancellationTokenSource();
            try
            {
                await steps.Take(stop.Token);
                await Checkpoint();
            }
            catch (Exception) when (stop.IsCancellationRequested) { }
            catch (LostDataException)
            {
                await OnLoss(++repairs);
            }
            catch (FailureException failure)
            {
                await Fail(failure.Message);
            }
            catch (Exception fault) when (Faults.IsJobFailure(fault))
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

        // An ended run may wait for days to be collected, and its steps would keep its network in memory.
        steps = null;
    }

    // The store has lost writes that it had confirmed. Another pass redoes only what is missing.
    private async Task OnLoss(int repairs)
    {
        if (await steps!.LostUpload() is { } upload)
        {
            await Fail($"The store has lost the run's {upload}.");
        }
        else if (repairs > MostRepairs)
        {
            await Fail("The store keeps losing the run's work. Redis needs maxmemory-policy noeviction.");
        }
        else if (!stop.IsCancellationRequested)
        {
            // If one repair was not enough, what is missing may be the sums of an earlier run.
            State.Recheck(dropKept: repairs > 1);
            await Checkpoint();
        }
    }

    // Cutting a round into batches needs the network, so it can fail on one silo as any job can.
    private async Task OnOwnFault(Exception fault)
    {
        State.Attempts ??= new Attempts();
        if (!State.Attempts.Allow(migration.Blame(GrainContext, fault)))
        {
            await Fail(State.Attempts.Explain("planning of the batches", workers.IsCluster));
            return;
        }

        await Save();
        if (migration.Leave(GrainContext))
        {
            // The pause lets the grain move before the step is tried again.
            await Task.Delay(Heartbeat);
        }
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
        Telemetry.RecordProgress(Id, Snapshot());
        await Save();
        trouble = null;
        await KeepAlarm();
    }

    // The store may lose the alarm like any other key, so the run looks for it now and then.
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
        var request = State.Request!;
        await steps!.Delete();

        // A last claim makes the network's time to live start now, and restores its alarm if that was lost.
        await UnlessStoreIsFull(() => Graph.Claim(Id, request.Solvers));
        await Erase();
        await Alarm.Cancel();
    }
}
