using Orleans.Storage;

namespace Spreaders.Grains.Storage;

/// <summary>A grain that stops using its state after a write whose outcome is unknown.</summary>
/// <remarks>A failed write may or may not have landed, so the grain deactivates, to read its state afresh.</remarks>
internal abstract class StoredGrain<TState>(IPersistentState<TState> storage) : Grain, IGrainMigrationParticipant
    where TState : StoredState, new()
{
    private TState held = new();
    private Task lastWrite = Task.CompletedTask;
    private string? failure;
    private bool hasMoved;

    protected TState State => failure is null ? held : throw new IOException(failure);

    /// <summary>Whether the grain may go on with state that a full store has refused.</summary>
    protected virtual bool MayRunAhead => false;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        // Orleans carries state along with a grain that moves, whether or not it was stored.
        if (hasMoved)
        {
            await storage.ReadStateAsync(cancellationToken);
        }

        held = storage.State;
        held.RequireKnownFormat();
    }

    public void OnDehydrate(IDehydrationContext dehydrationContext) { }

    public void OnRehydrate(IRehydrationContext rehydrationContext) => hasMoved = true;

    protected Task Save() =>
        Enqueue(() =>
        {
            held.Stamp();
            storage.State = held;
            return storage.WriteStateAsync();
        });

    /// <summary>Deletes the stored state and deactivates the grain.</summary>
    protected async Task Erase()
    {
        await Enqueue(() => storage.RecordExists ? storage.ClearStateAsync() : Task.CompletedTask);
        held = new();
        DeactivateOnIdle();
    }

    // Calls that interleave must not write at once: each write needs the ETag of the one before.
    private Task Enqueue(Func<Task> change) => lastWrite = After(lastWrite, change);

    private async Task After(Task previous, Func<Task> change)
    {
        await previous.IgnoringFaults();

        // This throws if an earlier write has failed.
        _ = State;
        try
        {
            await DespiteLoss(change);
        }
        catch (Exception cause)
        {
            var message = $"State could not be stored: {Faults.Describe(cause)}";
            if (!(MayRunAhead && Faults.IsStoreFull(cause)))
            {
                failure = message;
                DeactivateOnIdle();
            }

            throw new IOException(message);
        }
    }

    // The store reports a conflict both if another activation has written the record and if the record is lost.
    // Only a lost one may be written again.
    private async Task DespiteLoss(Func<Task> change)
    {
        try
        {
            await change();
        }
        catch (InconsistentStateException)
        {
            await storage.ReadStateAsync();
            if (storage.RecordExists)
            {
                throw;
            }

            await change();
        }
    }
}
