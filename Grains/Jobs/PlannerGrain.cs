using Orleans.Placement;
using Spreaders.Core.Studies;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

/// <summary>Plans the rounds of one p.</summary>
/// <remarks>
/// While the silo has room it keeps its estimates, so a round of the contenders costs only their new sums, however
/// large the network. That is a cache: a planner that starts afresh decides the same.
/// </remarks>
[GrainType("planner"), RandomPlacement]
internal sealed class PlannerGrain(GraphCache graphs, ComputePool pool, PlannerMemory room) : JobGrain, IPlannerGrain
{
    private Kept? kept;
    private (string[] Rounds, NextRound Next)? answer;

    public async Task<NextRound?> Advance(Guid run, int point, RunRequest request, PointLayout layout)
    {
        request.Validate();
        string[] rounds = [.. layout.Rounds!.Where(round => round.Done).Select(round => round.Name)];
        await Job.Advance(cancellation => Run(run, point, request, layout, rounds, cancellation));

        // The job that has just ended may have been that of an earlier question.
        if (answer is not var (asked, next) || !asked.SequenceEqual(rounds))
        {
            return null;
        }

        answer = null;
        if (kept is null)
        {
            DeactivateOnIdle();
        }

        return next;
    }

    public override void Dispose()
    {
        Forget();
        base.Dispose();
    }

    private async Task Run(
        Guid run,
        int point,
        RunRequest request,
        PointLayout layout,
        string[] rounds,
        CancellationToken cancellation
    )
    {
        using var span = Telemetry
            .Start("plan", request.TraceParent, Silo)
            ?.SetTag("spreaders.p", request.Parameters.P[0]);
        var network = await graphs.Get(request.GraphHash);
        var results = new RunResults(GrainFactory, run, network);

        // A planner is half changed after a fault, so it is kept again only after it has answered.
        var earlier = Forget() is { } last && rounds.AsSpan().StartsWith(last.Rounds) ? last : null;
        var planner = earlier?.Planner ?? RunResults.EmptyPlanner(network, request, layout);
        await results.Fill(
            planner.Sums,
            point,
            layout.Rounds!.Where(round => round.Done).Skip(earlier?.Rounds.Length ?? 0)
        );
        var next = await pool.Run(this.Owner(), (_, _) => planner.Next(), cancellation);
        answer = (rounds, new NextRound(next is null ? null : StrictJson.Write(next)));
        if (
            next?.Rows is not null
            && !cancellation.IsCancellationRequested
            && room.TryTake(network.NodeCount) is { } place
        )
        {
            kept = new Kept(planner, rounds, place);
        }
    }

    private Kept? Forget()
    {
        var last = kept;
        kept = null;
        last?.Place.Dispose();
        return last;
    }

    private sealed record Kept(RankingStudy Planner, string[] Rounds, IDisposable Place);
}
