using Orleans.Placement;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

/// <summary>Runs a pilot. It stores nothing: a repeat gives the same answer.</summary>
[GrainType("pilot"), RandomPlacement]
internal sealed class PilotGrain(GraphCache graphs, ComputePool pool) : Grain, IPilotGrain, IDisposable
{
    private readonly LeasedJob job = new();
    private PointLayout? layout;

    public async Task<PointLayout?> Advance(RunRequest point)
    {
        point.Validate();
        if (await job.Advance(cancellation => Run(point, cancellation)))
        {
            DeactivateOnIdle();
            return layout;
        }

        return null;
    }

    public Task Stop()
    {
        DeactivateOnIdle();
        return job.Stop();
    }

    public void Dispose() => job.Dispose();

    private async Task Run(RunRequest point, CancellationToken cancellation)
    {
        using var span = Telemetry.Start("pilot", point.TraceParent, GrainContext.Address.SiloAddress!);
        span?.SetTag("spreaders.p", point.Parameters.P[0]);
        var network = await graphs.Get(point.GraphHash);
        layout = await pool.Run(
            this.Owner(),
            (kernels, token) => PointLayout.Of(kernels.For(point.Parameters.SetupAt(0, network)).Tune(token)),
            cancellation
        );
    }
}
