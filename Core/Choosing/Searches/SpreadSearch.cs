using Spreaders.Core.Choosing.Judging;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Looks for the seed nodes that cause the most infections together.</summary>
/// <remarks>Where samples only approximate the process, they propose swaps and simulation decides on them.</remarks>
internal sealed class SpreadSearch(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
    : CoverSearch(problem, random.For(0), SamplerFor(problem, random.For(1)), cancellation)
{
    // The shares of the work of improving, where there are trials.
    private const double ShareOfPilot = 0.01;
    private const double ShareOfProposal = 0.3;
    private const double ShareOfComparison = 0.04;
    private const double ShareOfChallengers = 0.1;
    private const double ShareOfTrials = 0.55;

    /// <summary>Null where the samples are exact: for all but SIS that loses hits on infected nodes.</summary>
    private readonly Judge? judge = problem.Epidemic is { Model: Model.Sis, Continuous: false, BackToBack: false }
        ? new Judge(problem, random.For(2), cancellation)
        : null;

    public override long Work => base.Work + (judge?.Work ?? 0);

    public static Sampler SamplerFor(ChoiceProblem problem, SplitMix random) =>
        problem.Epidemic switch
        {
            { Model: Model.Sir } => new ReverseReachSampler(problem, random),
            { Continuous: true } => new ContinuousDualSampler(problem, random),
            _ => new DiscreteDualSampler(problem, random),
        };

    public override int[] Improve(int[] start, long work)
    {
        if (judge is null)
        {
            return base.Improve(start, work);
        }

        var end = Work + work;
        long WorkOf(double share) => (long)(share * work);
        var infections = -judge.Losses(LaneSets.Of(start), WorkOf(ShareOfPilot))[0];
        var rounds = SwapTrials.RoundsFor(WorkOf(ShareOfTrials), infections);
        if (rounds == 0)
        {
            return base.Improve(start, end - Work);
        }

        var trials = new SwapTrials(judge);
        int[][] sets = [base.Improve(start, WorkOf(ShareOfProposal)), start];
        var best = trials.SurelyBest(sets, WorkOf(ShareOfComparison));
        var (set, other) = (sets[best], sets[1 - best]);

        // The nodes on which the two sets differ are the most in doubt, so they are tried first.
        var additions = BestAdditions(set, SwapTrials.ChallengersFor(rounds), WorkOf(ShareOfChallengers));
        int[] members = [.. set.Except(other).Union(Shuffled(set))];
        int[] challengers = [.. other.Except(set).Union(additions)];
        return trials.Improve(members, challengers, rounds, end - Work);
    }
}
