using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>A tally as bytes, for messages and stored state: about 20 bytes a node.</summary>
/// <remarks>
/// Every number is a base-128 varint. Σw²x is stored as its excess over Σwx, and Σw²x² as its excess over Σw²x.
/// This layout is part of state format 1.
/// </remarks>
internal static class TallyCodec
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Encode(Tally tally)
    {
        var bytes = new List<byte>(1024 + 24 * tally.Nodes.Length);
        Write(bytes, (ulong)tally.FirstNode);
        Write(bytes, (ulong)tally.Nodes.Length);
        Write(bytes, (ulong)tally.Runs);
        Write(bytes, (ulong)tally.Infections);
        foreach (var histogram in new[] { tally.Durations, tally.Sizes })
        {
            var used = histogram.Weights.AsSpan(0, histogram.Weights.AsSpan().LastIndexOfAnyExcept(0UL) + 1);
            Write(bytes, (ulong)used.Length);
            foreach (var weight in used)
            {
                Write(bytes, weight);
            }
        }

        foreach (ref var sums in tally.Nodes.AsSpan())
        {
            Write(bytes, sums.Finite);
            Write(bytes, sums.Weighted);
            Write(bytes, sums.Weight);
            Write(bytes, sums.Duration);
            Write(bytes, sums.Size);
            Write(bytes, sums.Coverage);
        }

        return [.. bytes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tally Decode(ReadOnlySpan<byte> bytes)
    {
        var (firstNode, nodes) = (checked((int)Read(ref bytes)), checked((int)Read(ref bytes)));
        if (nodes > bytes.Length)
        {
            throw new InvalidDataException($"Sums of {bytes.Length} bytes cannot be those of {nodes} nodes.");
        }

        var tally = new Tally(firstNode, nodes, (long)Read(ref bytes)) { Infections = (long)Read(ref bytes) };
        foreach (var histogram in new[] { tally.Durations, tally.Sizes })
        {
            foreach (ref var weight in histogram.Weights.AsSpan(0, (int)Read(ref bytes)))
            {
                weight = (ulong)Read(ref bytes);
            }
        }

        foreach (ref var sums in tally.Nodes.AsSpan())
        {
            sums.Finite = (ulong)Read(ref bytes);
            sums.Weighted = (ulong)Read(ref bytes);
            Read(ref bytes, ref sums.Weight);
            Read(ref bytes, ref sums.Duration);
            Read(ref bytes, ref sums.Size);
            Read(ref bytes, ref sums.Coverage);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(List<byte> bytes, in Moments moments)
    {
        Write(bytes, moments.Wx);
        Write(bytes, moments.W2x - moments.Wx);
        Write(bytes, moments.W2x2 - moments.W2x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(List<byte> bytes, UInt128 value)
    {
        for (; value >= 128UL; value >>= 7)
        {
            bytes.Add((byte)((byte)value | 128));
        }

        bytes.Add((byte)value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(ref ReadOnlySpan<byte> bytes, ref Moments moments)
    {
        moments.Wx = Read(ref bytes);
        moments.W2x = moments.Wx + Read(ref bytes);
        moments.W2x2 = moments.W2x + Read(ref bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static UInt128 Read(ref ReadOnlySpan<byte> bytes)
    {
        UInt128 value = 0;
        for (var at = 0; at < bytes.Length; at++)
        {
            value |= (UInt128)(ulong)(bytes[at] & 127) << (7 * at);
            if (bytes[at] < 128)
            {
                bytes = bytes[(at + 1)..];
                return value;
            }
        }

        throw new InvalidDataException("The stored sums end early.");
    }
}
