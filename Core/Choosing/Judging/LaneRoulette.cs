using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Saves following every endemic outbreak to its end, and leaves every mean unbiased.</summary>
/// <remarks>
/// An outbreak has taken off in a lane once it has <see cref="TakeOff"/> infections there. It is then followed only
/// with a chance q. With Y its outcome and c the mean outcome of the earlier ones that were followed, it counts as
/// <code>c + (Y − c)/q if it is followed, and c if it is not.</code>
/// The mean of that is the mean of Y for any c and q that are fixed before the draw. Endemic outbreaks are much alike,
/// so Y − c is small and little variance is added. All lanes share the draw, which keeps their gaps sharp.
/// </remarks>
internal sealed class LaneRoulette(int lanes, SplitMix random)
{
    public const int TakeOff = 512;

    /// <summary>Outbreaks of up to this many infections are cheap and vary widely, so all are followed.</summary>
    private const double CheapSize = 4 * TakeOff;

    /// <summary>So many are followed for certain, to give c.</summary>
    private const int FirstFollowed = 4;

    private readonly Lane[] history = new Lane[lanes];
    private ulong tookOff;
    private double draw;

    /// <summary>Stops the lanes that have just taken off and lose the draw.</summary>
    /// <param name="outbreak">The outbreak under way.</param>
    /// <param name="outbreaks">The outbreaks so far, this one included.</param>
    public void Play(CoupledOutbreaks outbreak, long outbreaks)
    {
        var infections = outbreak.Infections.Read();
        for (var lane = 0; lane < history.Length; lane++)
        {
            var bit = 1UL << lane;
            if (infections[lane] >= TakeOff && ((tookOff | outbreak.Detected) & bit) == 0)
            {
                draw = tookOff == 0 ? random.Fraction() : draw;
                tookOff |= bit;
                history[lane].Chance = ChanceToFollow(history[lane], outbreaks);
                outbreak.Stop(draw < history[lane].Chance ? 0 : bit);
            }
        }
    }

    /// <summary>What an outbreak that has ended counts as in a lane. Call it once for every lane.</summary>
    public Outcome Settle(int lane, Outcome seen)
    {
        var bit = 1UL << lane;
        if ((tookOff & bit) == 0)
        {
            return seen;
        }

        tookOff &= ~bit;
        ref var past = ref history[lane];
        var expected = past.Expected;
        past.TakeOffs++;
        if (draw >= past.Chance)
        {
            return expected;
        }

        past.Followed++;
        past.Sum += seen;
        return expected * (1 - 1 / past.Chance) + seen * (1 / past.Chance);
    }

    // Of n that take off, about 2√n are followed. A late extinction so rare that none of those shows it then matters
    // about as little as the noise in n itself. That noise vanishes as the share that takes off nears 1, so q rises.
    private static double ChanceToFollow(in Lane past, long outbreaks)
    {
        if (past.Followed < FirstFollowed)
        {
            return 1;
        }

        var takeOffs = past.TakeOffs + 1.0;
        var forHonestError = 1 / (Math.Sqrt(takeOffs) * (1 - takeOffs / outbreaks));
        return Math.Min(1, Math.Max(forHonestError, CheapSize / past.Expected.Infections));
    }

    private struct Lane
    {
        public long TakeOffs;
        public long Followed;
        public Outcome Sum;

        /// <summary>The q of the outbreak under way.</summary>
        public double Chance;

        public readonly Outcome Expected => Followed == 0 ? default : Sum * (1.0 / Followed);
    }
}
