using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Storage;

/// <summary>A grain that never acts on state that may differ from what is stored.</summary>
/// <remarks>A failed write may or may not have landed, so the activation retires and the next one reads afresh.</remarks>
internal abstract class StoredGrain<TState>(IPersistentState<TState> storage) : Grain
    where TState : StoredState
{
    private Task lastWrite = Task.CompletedTask;
    private string? failure;

    protected TState State => failure is null ? storage.State : throw new IOException(failure);

    protected SiloAddress Silo => GrainContext.Address.SiloAddress!;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        State.RequireKnownFormat();
        return Task.CompletedTask;
    }

    protected Task Save() => lastWrite = InTurn(lastWrite, Write);

    /// <summary>Deletes the stored state and retires the activation.</summary>
    protected async Task Erase()
    {
        await (
            lastWrite = InTurn(lastWrite, () => storage.RecordExists ? storage.ClearStateAsync() : Task.CompletedTask)
        );
        DeactivateOnIdle();
    }

    private Task Write()
    {
        storage.State.Stamp();
        return storage.WriteStateAsync();
    }

    // Calls that interleave must not write at once: each write needs the ETag of the one before.
    private async Task InTurn(Task previous, Func<Task> write)
    {
        await previous;
        try
        {
            await write();
        }
        catch (Exception cause)
        {
            failure = $"State could not be stored: {Faults.Describe(cause)}";
            DeactivateOnIdle();
            throw new IOException(failure);
        }
    }
}
