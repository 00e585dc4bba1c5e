namespace Spreaders.Core.Randomness;

/// <summary>SplitMix64 (Steele, Lea and Flood 2014): a small stream that is also the key of further streams.</summary>
internal struct SplitMix(long seed)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong state = (ulong)seed;

    /// <summary>A new stream that depends only on this one's state and the label. This one does not advance.</summary>
    public readonly SplitMix For(long label) => new((long)Mix(Mix(state + Gamma) ^ (ulong)label));

    public ulong Next()
    {
        state += Gamma;
        return Mix(state);
    }

    /// <summary>Uniform on 0 to count − 1, with a bias below count / 2^64.</summary>
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>Uniform on [0, 1).</summary>
    public double Fraction() => (Next() >> 11) * (1.0 / (1L << 53));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
