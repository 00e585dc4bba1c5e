using Orleans.Concurrency;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Takes a run through its phases. A reminder brings it back on another silo if this one dies.</summary>
[GrainType("run"), Reentrant]
internal sealed class RunGrain(
    [PersistentState("run")] IPersistentState<RunState> storage,
    GraphCache graphs,
    Workers workers,
    WorkerSettings settings
) : StoredGrain<RunState>(storage), IRunGrain, IRemindable, IDisposable
{
    private const string Reminder = "carry-on";

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private CancellationTokenSource stop = new();
    private Task driving = Task.CompletedTask;
    private Dispatcher? dispatcher;
    private RunProgress? progress;
    private string? trouble;
    private bool disposed;

    private Guid Id => this.GetPrimaryKey();

    public async Task Start(RunRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Validate();
        if (
            (await workers.List(Heartbeat))
                .Select(one => one.Info)
                .FirstOrDefault(info => info.KernelVersion != request.KernelVersion) is
            { } other
        )
        {
            throw new ArgumentException(request.VersionMismatch(other.KernelVersion));
        }

        if (!await GrainFactory.GetGrain<IGraphGrain>(request.GraphHash).Claim(Id, [.. request.Solvers]))
        {
            throw new ArgumentException("The network of the run has not been uploaded.");
        }

        // The reminder comes first: a stored run with none would never be carried on or deleted.
        await this.RegisterOrUpdateReminder(Reminder, Heartbeat, Heartbeat);
        if (State.Phase == RunPhase.Unknown)
        {
            (State.Request, State.Started) = (request, DateTime.UtcNow);
            State.Layouts = new PointLayout?[request.Simulation is null ? 0 : request.Ps.Length];
        }

        if (State.Phase is RunPhase.Unknown or RunPhase.Failed)
        {
            State.Enter(RunPhase.Piloting);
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
            await this.RegisterOrUpdateReminder(Reminder, Heartbeat, Heartbeat);
            State.Enter(RunPhase.Discarding);
            stop.Cancel();
            await Save();
            CarryOn();
        }
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        CarryOn();
        if (State.Phase == RunPhase.Unknown)
        {
            await this.CancelReminder(Reminder);
        }
        else if (State.Ended + settings.KeepResults - DateTime.UtcNow is { } kept)
        {
            var hour = TimeSpan.FromHours(1);
            await (
                kept <= TimeSpan.Zero
                    ? Discard()
                    : this.RegisterOrUpdateReminder(Reminder, kept < hour ? kept : hour, hour)
            );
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
                await RunPhaseToItsEnd();
            }
            catch (Exception) when (stop.IsCancellationRequested)
            {
                continue;
            }
            catch (KeyNotFoundException) when (State.Phase == RunPhase.Comparing && repairs++ == 0)
            {
                // The store has lost writes that it had confirmed. A second pass redoes only what is missing.
                State.Enter(RunPhase.Simulating);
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

    private async Task RunPhaseToItsEnd()
    {
        var (state, request, phase, done) = (State, State.Request!, State.Phase, State.Done);
        request.Validate();
        var stage = phase switch
        {
            RunPhase.Piloting => Stage.Pilots(GrainFactory, Id, request, State.Layouts),
            RunPhase.Simulating => Stage.Work(
                GrainFactory,
                Id,
                request,
                State.Layouts,
                await graphs.Get(request.GraphHash)
            ),
            _ => Stage.Comparisons(GrainFactory, Id, request, State.Layouts),
        };
        trouble = null;
        if (phase == RunPhase.Simulating)
        {
            (State.Batches, progress) = (stage.Batches, new RunProgress(stage, done));
        }

        dispatcher = new Dispatcher(stage, done, request, workers, Silo, () => state.Retries++);
        await dispatcher.Run(Checkpoint, stop.Token);
        stop.Token.ThrowIfCancellationRequested();
        State.Enter(phase + 1);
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
            foreach (var shards in Enumerable.Range(0, layout?.Shards ?? 0).Chunk(16))
            {
                await Task.WhenAll(
                    shards.Select(shard =>
                        GrainFactory.GetGrain<IAggregatorGrain>(RunResults.ShardKey(Id, point, shard)).Delete()
                    )
                );
            }
        }

        await Erase();
        await this.CancelReminder(Reminder);
    }
}
