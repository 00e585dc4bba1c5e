using Orleans.Placement;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

/// <summary>Plans a round. It stores nothing: a repeat gives the same answer.</summary>
[GrainType("planner"), RandomPlacement]
internal sealed class PlannerGrain(GraphCache graphs, ComputePool pool) : Grain, IPlannerGrain, IDisposable
{
    private readonly LeasedJob job = new();
    private NextRound? next;

    public async Task<NextRound?> Advance(Guid run, int point, RunRequest request, PointLayout layout)
    {
        request.Validate();
        if (await job.Advance(cancellation => Run(run, point, request, layout, cancellation)))
        {
            DeactivateOnIdle();
            return next;
        }

        return null;
    }

    public Task Stop()
    {
        DeactivateOnIdle();
        return job.Stop();
    }

    public void Dispose() => job.Dispose();

    private async Task Run(Guid run, int point, RunRequest request, PointLayout layout, CancellationToken cancellation)
    {
        using var span = Telemetry.Start("plan", request.TraceParent, GrainContext.Address.SiloAddress!);
        span?.SetTag("spreaders.p", request.Parameters.P[0]);
        var results = new RunResults(GrainFactory, run, await graphs.Get(request.GraphHash));
        var planner = await results.Planner(point, request, layout);
        var round = await pool.Run(this.Owner(), (_, _) => planner.Next(), cancellation);
        next = new NextRound(round is null ? null : StrictJson.Write(round));
    }
}
