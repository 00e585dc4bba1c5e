using System.Numerics;
using Spreaders.Core.Randomness;

namespace Spreaders.Tests.Unit.Randomness;

public sealed class RandomnessTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-4)]
    [InlineData(0.02)]
    [InlineData(0.5)]
    [InlineData(0.999999)]
    [InlineData(1.0)]
    public void VectorGapsEqualThoseOfAPlainGenerator(double p)
    {
        var source = new SplitMix(5);
        var copy = source;
        var words = Enumerable.Range(0, 32).Select(_ => copy.Next()).ToArray();
        var gaps = new GapStream(p);
        gaps.Restart(ref source);
        var rate = p < 1e-3 ? p + p * p / 2 + p * p * p / 3 + p * p * p * p / 4 : -Math.Log(1 - p);

        for (var draw = 0; draw < 50_000; draw++)
        {
            var u = 1 - (Xoshiro(words, draw % 8) >> 12) / (double)(1L << 52);
            Assert.Equal((long)Math.Min(Math.Floor(-Math.Log(u) / rate) + 1, GapStream.Longest), gaps.Next());
        }
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(0.5)]
    [InlineData(0.77)]
    public void LaneTrialsAreIndependentWithProbabilityP(double p)
    {
        // Mean and variance of the successes among 32 lanes, each within 5 standard errors (false alarms 4e-6).
        const ulong Lanes = 0xAAAAAAAAAAAAAAAA;
        const int Draws = 100_000;
        var random = new SplitMix(1);
        var draws = Enumerable.Range(0, Draws).Select(_ => LaneTrials.Successes(Lanes, p, ref random)).ToList();
        var variance = 32 * p * (1 - p);
        var spread = Math.Sqrt((2 * variance * variance + variance * (1 - 6 * p * (1 - p))) / Draws);

        Assert.DoesNotContain(draws, draw => (draw & ~Lanes) != 0);
        Assert.Equal(32 * p, draws.Average(BitOperations.PopCount), 5 * Math.Sqrt(variance / Draws));
        Assert.Equal(variance, draws.Average(draw => Math.Pow(BitOperations.PopCount(draw) - 32 * p, 2)), 5 * spread);
    }

    private static ulong Xoshiro(ulong[] s, int lane)
    {
        var (result, shifted) = (s[lane] + s[24 + lane], s[8 + lane] << 17);
        s[16 + lane] ^= s[lane];
        s[24 + lane] ^= s[8 + lane];
        s[8 + lane] ^= s[16 + lane];
        s[lane] ^= s[24 + lane];
        s[16 + lane] ^= shifted;
        s[24 + lane] = BitOperations.RotateLeft(s[24 + lane], 45);
        return result;
    }
}
