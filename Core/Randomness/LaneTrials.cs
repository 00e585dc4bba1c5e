using System.Runtime.CompilerServices;

namespace Spreaders.Core.Randomness;

/// <summary>Up to 64 Bernoulli trials at once, one for each set bit.</summary>
internal static class LaneTrials
{
    /// <summary>
    /// Compares a uniform number per lane with p, binary digit by digit. Each digit decides half of the lanes that
    /// are left, and doubling p is exact, so the probability is p to its last bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Successes(ulong lanes, double p, ref SplitMix random)
    {
        if (p == 1)
        {
            return lanes;
        }

        ulong successes = 0;
        while (lanes != 0 && p > 0)
        {
            var decided = lanes & random.Next();
            lanes ^= decided;
            p += p;
            if (p >= 1)
            {
                successes |= decided;
                p--;
            }
        }

        return successes;
    }
}
