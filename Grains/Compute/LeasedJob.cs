namespace Spreaders.Grains.Compute;

/// <summary>A grain's background work, which goes on for as long as somebody keeps polling it.</summary>
internal sealed class LeasedJob : IDisposable
{
    /// <summary>How long a poll waits for the work to end. It is well within the timeout of a call.</summary>
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(3);

    /// <summary>Long enough for a run to move to another silo and ask again.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(1);

    private CancellationTokenSource? lease;
    private Task? task;

    /// <summary>True once the work is done. A fault is thrown to the caller, and the next call starts again.</summary>
    public async Task<bool> Advance(Func<CancellationToken, Task> work)
    {
        if (task is null or { IsCanceled: true })
        {
            lease?.Dispose();
            lease = new CancellationTokenSource();
            task = work(lease.Token);
        }

        lease!.CancelAfter(Lease);
        var current = task;
        await current.WaitAsync(Wait).IgnoringFaults();
        if (!current.IsCompleted)
        {
            return false;
        }

        // While this poll waited, another may have started the work again.
        task = task == current ? null : task;
        await current;
        return true;
    }

    /// <summary>Cancels the work and waits until it has ended.</summary>
    public async Task Stop()
    {
        lease?.Cancel();
        await (task ?? Task.CompletedTask).IgnoringFaults();
    }

    public void Dispose()
    {
        lease?.Cancel();
        lease?.Dispose();
        lease = null;
    }
}
