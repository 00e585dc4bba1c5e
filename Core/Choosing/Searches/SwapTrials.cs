using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Improves a set of seed nodes by simulating swaps, which assumes nothing about the process.</summary>
/// <remarks>
/// A round measures what some members are worth and what some challengers would add. It pairs the weakest with the
/// strongest, and new outbreaks then decide how many of those swaps to make, if any.
/// </remarks>
internal sealed class SwapTrials(Judge judge)
{
    private const int MostRounds = 16;

    /// <summary>With fewer outbreaks, a round could seldom tell a gain from noise.</summary>
    private const int LeastOutbreaksOfRound = 1000;

    /// <summary>A change must gain this many standard errors, since it is the best of many.</summary>
    private const double LeastErrors = 2.5;
    private const int Batches = 16;

    /// <summary>Members and challengers share the lanes.</summary>
    private const int AtOnce = LaneSets.MostLanes / 2;

    /// <summary>The challengers that some rounds have room for, since each passes half of its own on.</summary>
    public static int ChallengersFor(int rounds) => (rounds + 1) * AtOnce / 2;

    /// <summary>The rounds that some work pays for, where an outbreak has so many infections. It may be none.</summary>
    public static int RoundsFor(long work, double infections) =>
        (int)Math.Min(MostRounds, work / infections / LeastOutbreaksOfRound);

    /// <summary>Members and challengers are tried from the start of their lists, and then go to the end.</summary>
    public int[] Improve(int[] members, int[] challengers, int rounds, long work)
    {
        var end = judge.Work + work;
        for (; rounds > 0 && judge.Work < end; rounds--)
        {
            var workOfTrial = (end - judge.Work) / (2 * rounds);
            int[] tried = [.. members.Take(AtOnce), .. challengers.Take(AtOnce)];
            var ranked = BestToChangeFirst(members, tried, workOfTrial);
            int[] leaving = [.. ranked.Intersect(members)];
            int[] joining = [.. ranked.Intersect(challengers)];

            int[] Swapped(int count) => [.. members.Except(leaving), .. leaving[count..], .. joining[..count]];
            int[][] sets = [.. Enumerable.Range(0, Math.Min(leaving.Length, joining.Length) + 1).Select(Swapped)];
            var swaps = SurelyBest(sets, workOfTrial);

            members = sets[swaps];
            int[] left = [.. joining[swaps..], .. leaving[..swaps]];
            var half = left.Length / 2;
            challengers = [.. left[..half], .. challengers.Except(joining), .. left[half..]];
        }

        return members;
    }

    /// <summary>The index of the set that is shown to gain the most on the first, or 0 if none is.</summary>
    public int SurelyBest(int[][] sets, long work)
    {
        var means = judge.Run(LaneSets.Of(sets), work, Batches);
        double SureGain(int set) => means.Excess(set, over: 0) is { } gain ? gain.Value - LeastErrors * gain.Error : 0;
        return Enumerable.Range(0, sets.Length).MaxBy(SureGain);
    }

    /// <summary>Orders nodes by how well a set does if just that node leaves it or, if not in it, joins.</summary>
    private int[] BestToChangeFirst(int[] set, int[] nodes, long work)
    {
        var losses = judge.Losses(LaneSets.Changing(set, Array.ConvertAll(nodes, node => new[] { node })), work);
        return [.. nodes.Index().OrderBy(node => losses[node.Index]).Select(node => node.Item)];
    }
}
