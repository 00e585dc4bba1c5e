using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>A tally as bytes, for messages and storage: about 20 bytes a row, or 90 with control variates.</summary>
/// <remarks>
/// Every number is a base-128 varint, and the first two are the version and a 0. To keep the numbers small, Σw²x is
/// stored as its excess over Σwx, and Σw²x² as its excess over Σw²x.
/// </remarks>
internal static class TallyCodec
{
    public const int Version = 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Encode(Tally tally)
    {
        var bytes = new List<byte>(1024 + (tally.Controls is null ? 24 : 100) * tally.Rows.Length);
        var batch = tally.Batch;
        var rows = batch.Rows ?? [];
        long[] header = [Version, 0, batch.FirstRow, batch.RowCount, batch.Runs, batch.Series, batch.FirstRun];
        Array.ForEach([.. header, rows.Length, .. rows], number => Write(bytes, (ulong)number));
        Write(bytes, tally.Controls is null ? 0UL : 1);
        var (size, sizeSquares, major, majorSquares) = tally.Samples;
        Array.ForEach([size, sizeSquares, major, majorSquares], sum => Write(bytes, sum));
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

        foreach (ref var sums in tally.Rows.AsSpan())
        {
            Write(bytes, sums.Finite);
            Write(bytes, sums.Weighted);
            Write(bytes, sums.Weight);
            Write(bytes, sums.Duration);
            Write(bytes, sums.Size);
            Write(bytes, sums.Coverage);
            Write(bytes, sums.Infections);
            Write(bytes, sums.Major);
        }

        foreach (ref var sums in tally.Controls.AsSpan())
        {
            Write(bytes, BitConverter.SingleToUInt32Bits(sums.Odds));
            Write(bytes, BitConverter.SingleToUInt32Bits(sums.Excess));
            foreach (var term in sums.Fixed)
            {
                // Zigzag: the sign goes to the lowest bit.
                Write(bytes, (UInt128)((term << 1) ^ (term >> 127)));
            }
        }

        return [.. bytes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tally Decode(ReadOnlySpan<byte> bytes)
    {
        var tally = new Tally(ReadHeader(ref bytes), hasControls: Read(ref bytes) != 0)
        {
            Samples = new(Read(ref bytes), Read(ref bytes), Read(ref bytes), Read(ref bytes)),
            Infections = (long)Read(ref bytes),
        };
        foreach (var histogram in new[] { tally.Durations, tally.Sizes })
        {
            foreach (ref var weight in histogram.Weights.AsSpan(0, (int)Read(ref bytes)))
            {
                weight = (ulong)Read(ref bytes);
            }
        }

        foreach (ref var sums in tally.Rows.AsSpan())
        {
            sums.Finite = (ulong)Read(ref bytes);
            sums.Weighted = (ulong)Read(ref bytes);
            Read(ref bytes, ref sums.Weight);
            Read(ref bytes, ref sums.Duration);
            Read(ref bytes, ref sums.Size);
            Read(ref bytes, ref sums.Coverage);
            sums.Infections = (ulong)Read(ref bytes);
            sums.Major = (ulong)Read(ref bytes);
        }

        foreach (ref var sums in tally.Controls.AsSpan())
        {
            sums.Odds = BitConverter.UInt32BitsToSingle((uint)Read(ref bytes));
            sums.Excess = BitConverter.UInt32BitsToSingle((uint)Read(ref bytes));
            foreach (ref var term in sums.Fixed)
            {
                var zigzag = Read(ref bytes);
                term = (Int128)(zigzag >> 1) ^ -(Int128)(zigzag & 1);
            }
        }

        return tally;
    }

    /// <summary>What the bytes are the sums of.</summary>
    public static Batch Describe(ReadOnlySpan<byte> bytes) => ReadHeader(ref bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(List<byte> bytes, UInt128 value)
    {
        for (; value > ulong.MaxValue; value >>= 7)
        {
            bytes.Add((byte)((byte)value | 128));
        }

        var rest = (ulong)value;
        for (; rest >= 128; rest >>= 7)
        {
            bytes.Add((byte)(rest | 128));
        }

        bytes.Add((byte)rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt128 Read(ref ReadOnlySpan<byte> bytes)
    {
        // The first nine bytes fit 64 bits, which is much faster.
        var low = 0UL;
        var high = UInt128.Zero;
        for (var at = 0; at < bytes.Length; at++)
        {
            var digit = (ulong)(bytes[at] & 127);
            if (at < 9)
            {
                low |= digit << (7 * at);
            }
            else
            {
                high |= (UInt128)digit << (7 * at);
            }

            if (bytes[at] < 128)
            {
                bytes = bytes[(at + 1)..];
                return high | low;
            }
        }

        throw new InvalidDataException("The stored sums end early.");
    }

    private static Batch ReadHeader(ref ReadOnlySpan<byte> bytes)
    {
        var version = ReadCount(ref bytes);
        if (version != Version || Read(ref bytes) != 0)
        {
            throw new InvalidDataException(
                $"The stored sums have version {version}, and this release reads up to {Version}. Upgrade Spreaders."
            );
        }

        var firstRow = ReadCount(ref bytes);
        var rowCount = ReadCount(ref bytes);
        if (rowCount > bytes.Length)
        {
            throw new InvalidDataException($"Sums of {bytes.Length} bytes cannot be those of {rowCount} nodes.");
        }

        var batch = new Batch(firstRow, rowCount, 0, (long)Read(ref bytes))
        {
            Series = ReadCount(ref bytes),
            FirstRun = (long)Read(ref bytes),
            Rows = ReadCount(ref bytes) == 0 ? null : new int[rowCount],
        };
        foreach (ref var row in batch.Rows.AsSpan())
        {
            row = ReadCount(ref bytes);
        }

        return batch;
    }

    private static int ReadCount(ref ReadOnlySpan<byte> bytes) => checked((int)Read(ref bytes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(List<byte> bytes, in Moments moments)
    {
        Write(bytes, moments.Wx);
        Write(bytes, moments.W2x - moments.Wx);
        Write(bytes, moments.W2x2 - moments.W2x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(ref ReadOnlySpan<byte> bytes, ref Moments moments)
    {
        moments.Wx = Read(ref bytes);
        moments.W2x = moments.Wx + Read(ref bytes);
        moments.W2x2 = moments.W2x + Read(ref bytes);
    }
}
