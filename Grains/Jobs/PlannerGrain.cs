using Orleans.Placement;
using Spreaders.Core.Studies;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;

namespace Spreaders.Grains.Jobs;

/// <summary>Gives the <see cref="Study"/> of one p its sums so far, and asks it for the next round.</summary>
/// <remarks>
/// While the silo has room the study is kept between rounds, so only the newest round's sums are fetched. That is
/// only a cache: a new study that is given all the sums decides the same.
/// </remarks>
[GrainType("planner"), RandomPlacement]
internal sealed class PlannerGrain(GraphCache graphs, ComputePool pool, PlannerMemory memory) : JobGrain, IPlannerGrain
{
    private (Study Study, RoundLayout[] Rounds)? kept;
    private (NextRound Next, RoundLayout[] Rounds)? answer;

    public async Task<NextRound?> Advance(Guid run, int point, RunRequest request, PointLayout layout)
    {
        request.Validate();
        var grains = new PointGrains(GrainFactory, run, point);
        await Job.Advance(cancellation => Run(grains, request, layout, cancellation));

        // The job that has just ended may have been started by an earlier call, about other rounds.
        if (answer is not var (next, rounds) || !rounds.SequenceEqual(layout.FinishedRounds))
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

    private async Task Run(PointGrains grains, RunRequest request, PointLayout layout, CancellationToken cancellation)
    {
        using var span = this.StartSpan("plan", request.TraceParent, request.Parameters.P[0]);
        var network = await graphs.Get(request.GraphHash);
        RoundLayout[] finished = [.. layout.FinishedRounds];
        var (study, known) = kept is { } last && finished.AsSpan().StartsWith(last.Rounds)
            ? last
            : (request.Parameters.StudyAt(0, network, layout.Tuning), []);

        // A fault would leave the study half changed, so it is kept again only once it has answered.
        Forget();

        // A study that does not read the sums needs only each round's range of runs, which any one shard gives. The
        // sums of an earlier run are several rounds under one name, so all of those are fetched.
        RoundLayout Needed(RoundLayout round) =>
            study.DecidesBySums || round.Name == RoundLayout.Kept ? round : round with { Shards = 1 };
        await grains.Fill(study.Sums, finished.Skip(known.Length).Select(Needed));

        var next = await pool.Run(this, (_, _) => study.Next(), cancellation);
        answer = (new NextRound(next is null ? null : StrictJson.Write(next)), finished);
        var isWorthKeeping = study.DecidesBySums && next is not null && finished is not [];
        if (isWorthKeeping && !cancellation.IsCancellationRequested && memory.TryReserve(network.NodeCount))
        {
            kept = (study, finished);
        }
    }

    private void Forget()
    {
        memory.Release(kept?.Study.Setup.Network.NodeCount ?? 0);
        kept = null;
    }
}
