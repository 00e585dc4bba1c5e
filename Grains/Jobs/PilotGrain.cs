using Orleans.Placement;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

[GrainType("pilot"), RandomPlacement]
internal sealed class PilotGrain(GraphCache graphs, ComputePool pool) : JobGrain, IPilotGrain
{
    private PointLayout? layout;
    private volatile float fraction;

    public async Task<PointLayout?> Advance(RunRequest point)
    {
        point.Validate();
        return await AdvanceOnce(cancellation => Run(point, cancellation)) ? layout : null;
    }

    public Task<double> Fraction() => Task.FromResult<double>(fraction);

    private async Task Run(RunRequest point, CancellationToken cancellation)
    {
        using var span = this.StartSpan("pilot", point.TraceParent, point.Parameters.P[0]);
        var setup = point.Parameters.SetupAt(0, await graphs.Get(point.GraphHash));
        layout = await pool.Run(
            this,
            (kernels, token) => PointLayout.Of(kernels.For(setup).Tune(token, done => fraction = (float)done)),
            cancellation
        );
    }
}
