using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>What a run grain lends to its steps.</summary>
/// <param name="Id">The run's key.</param>
/// <param name="State">Its state, which the steps change.</param>
/// <param name="Grains">Finds the grains that do its jobs.</param>
/// <param name="Workers">The silos that take them.</param>
/// <param name="Checkpoint">Stores the state.</param>
internal sealed record RunContext(
    Guid Id,
    RunState State,
    IGrainFactory Grains,
    Workers Workers,
    Func<Task> Checkpoint
);

/// <summary>All that depends on a run's question: a ranking of the nodes, or a choice of a set.</summary>
/// <remarks>
/// <see cref="RunGrain"/> calls <see cref="Take"/> until the run has ended, and again after any fault. It makes new
/// steps after a crash, so whatever is not in the stored state must follow from it.
/// </remarks>
internal abstract class RunSteps(RunContext context)
{
    private Dispatcher? dispatcher;

    protected RunContext Run => context;

    protected RunState State => context.State;

    protected IGraphGrain Graph => Run.Grains.GetGrain<IGraphGrain>(State.Request!.GraphHash);

    /// <summary>Takes the run one step forward, and enters the next phase if that step ends one.</summary>
    public abstract Task Take(CancellationToken cancellation);

    /// <summary>Deletes all that the run's jobs have stored.</summary>
    public abstract Task Delete();

    /// <summary>What the store has lost that only the client can send again, or null.</summary>
    public virtual async Task<string?> LostUpload() => await Graph.Length() == 0 ? "network" : null;

    /// <summary>Adds what only the step under way knows.</summary>
    public RunStatus AddTo(RunStatus status) =>
        AddProgress(status with { Silos = dispatcher?.Silos ?? 0, Trouble = status.Trouble ?? dispatcher?.Trouble });

    protected abstract RunStatus AddProgress(RunStatus status);

    /// <summary>Returns when the silos have done every job of a stage.</summary>
    protected async Task Dispatch(Stage stage, RangeSet done, CancellationToken cancellation)
    {
        dispatcher = new Dispatcher(stage, done, Run.Workers, Retried);
        await dispatcher.Run(Run.Checkpoint, cancellation);
        cancellation.ThrowIfCancellationRequested();
    }

    private void Retried(Job job, SiloAddress silo, string cause)
    {
        using var span = Telemetry.Start("retry", State.Request!.TraceParent, Run.Workers.Here);
        span?.SetTag("spreaders.job", job.Name)
            .SetTag("spreaders.failed_on", silo.Endpoint.ToString())
            .SetStatus(ActivityStatusCode.Error, cause);
        Telemetry.Retries.Add(1);
        State.Retries++;
    }
}
