using Spreaders.Grains.Compute;

namespace Spreaders.Grains.Jobs;

/// <summary>A job that stores nothing of its own: a repeat gives the same answer.</summary>
internal abstract class JobGrain : Grain, IDisposable
{
    protected LeasedJob Job { get; } = new();

    public Task Stop()
    {
        DeactivateOnIdle();
        return Job.Stop();
    }

    public virtual void Dispose() => Job.Dispose();

    /// <summary>As <see cref="LeasedJob.Advance"/>, and deactivates the grain when the work is done.</summary>
    protected async Task<bool> AdvanceOnce(Func<CancellationToken, Task> work)
    {
        var isDone = await Job.Advance(work);
        if (isDone)
        {
            DeactivateOnIdle();
        }

        return isDone;
    }
}
