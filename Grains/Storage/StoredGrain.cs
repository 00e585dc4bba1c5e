using Orleans.Storage;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Storage;

/// <summary>A grain that never acts on state that may differ from what is stored.</summary>
/// <remarks>
/// A failed write may or may not have landed, so the activation retires and the next one reads afresh.
/// </remarks>
internal abstract class StoredGrain<TState>(IPersistentState<TState> storage) : Grain, IGrainMigrationParticipant
    where TState : StoredState, new()
{
    private TState held = new();
    private Task lastWrite = Task.CompletedTask;
    private string? failure;
    private bool hasMoved;

    protected TState State => failure is null ? held : throw new IOException(failure);

    protected SiloAddress Silo => GrainContext.Address.SiloAddress!;

    /// <summary>Whether the grain may go on with state that a full store has refused.</summary>
    protected virtual bool MayRunAhead => false;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        // Orleans carries state along with a grain that moves, whether or not it was stored.
        await (hasMoved ? storage.ReadStateAsync(cancellationToken) : Task.CompletedTask);
        held = storage.State;
        held.RequireKnownFormat();
    }

    public void OnDehydrate(IDehydrationContext dehydrationContext) { }

    public void OnRehydrate(IRehydrationContext rehydrationContext) => hasMoved = true;

    protected Task Save() => lastWrite = InTurn(lastWrite, Write);

    /// <summary>Deletes the stored state and retires the activation.</summary>
    protected async Task Erase()
    {
        await (
            lastWrite = InTurn(lastWrite, () => storage.RecordExists ? storage.ClearStateAsync() : Task.CompletedTask)
        );
        held = new();
        DeactivateOnIdle();
    }

    private Task Write()
    {
        held.Stamp();
        storage.State = held;
        return storage.WriteStateAsync();
    }

    // Calls that interleave must not write at once: each write needs the ETag of the one before.
    private async Task InTurn(Task previous, Func<Task> change)
    {
        await previous.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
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

    // A record that the store has lost conflicts as one that another activation has written, but can be put back.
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
