using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Avalanches;

/// <summary>For each lane of a <see cref="BitParallelBatch"/>, two sums of mean zero that follow how its avalanche ends.</summary>
/// <remarks>
/// In a step with the infected X, the size so far n, the weight w and all hits K, lost ones too:
/// <code>
/// M += w (V − G)                       V = Π_K v      G = Π_X g
/// N += w (V (n + Σ_K s) − G (n + Σ_X h))
/// </code>
/// A round of roulette adds the change in w times what the next step expects, which has mean zero too. All terms then
/// telescope but for the first, the last, and each step's V against the next step's G, which is what is summed here.
/// The sums may stop at any step that is chosen before it is taken.
/// Where every v is 1, M vanishes. N is then unweighted: s for each hit less h for each infection, and no step needs closing.
/// </remarks>
internal sealed unsafe class Martingales(ControlVariate guide)
{
    // Pairs hold what comes of all hits, then what comes of the fresh infections: (V, next G), and so on.
    private readonly Lane[] lanes = GC.AllocateArray<Lane>(BitParallelBatch.MostLanes, pinned: true);
    private readonly double[] gained = GC.AllocateArray<double>(BitParallelBatch.MostLanes, pinned: true);
    private readonly double[] stopped = new double[BitParallelBatch.MostLanes];
    private readonly double[]? gains = guide.Gains;
    private MeanFieldValues seed;
    private ulong summing;

    public bool IsLinear => gains is not null;

    public void Restart(int node, ulong launched)
    {
        seed = guide.Marks[node];
        summing = launched;
        if (IsLinear)
        {
            gained.AsSpan(0, BitOperations.PopCount(launched)).Fill(1 - seed.Size);
            return;
        }

        var fresh = new Lane
        {
            Product = Vector128<double>.One,
            Sum = Vector128<double>.One,
            LastChance = seed.G,
            LastSize = seed.G * seed.Size,
        };
        lanes.AsSpan(0, BitOperations.PopCount(launched)).Fill(fresh);
    }

    /// <summary>A hit as node · 128 + 64 if it infects + lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Outcome(uint infection, ulong fresh) => infection + (infection & ~63u) + ((uint)fresh << 6);

    /// <summary>Notes infections that go on. They count as hits that infect, but add nothing to the size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddStayers(ReadOnlySpan<uint> infections)
    {
        foreach (var infection in infections)
        {
            if (gains is not null)
            {
                gained[infection & 63] += gains[2 * (infection >> 6) + 1] - 1;
                continue;
            }

            ref var lane = ref lanes[infection & 63];
            ref var mark = ref guide.Marks[infection >> 6];
            lane.Product *= Vector128.LoadUnsafe(ref mark.V);
            lane.Sum += Vector128.LoadUnsafe(ref mark.S) - Vector128<double>.One;
        }
    }

    /// <summary>Notes hits, each given as an <see cref="Outcome"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(uint* hit, uint* end)
    {
        if (IsLinear)
        {
            fixed (
                double* gain = gains,
                    sum = gained
            )
            {
                for (; hit < end; hit++)
                {
                    sum[*hit & 63] += gain[*hit >> 6];
                }
            }

            return;
        }

        // A lost hit leaves the second of each pair as it is.
        var masks = stackalloc ulong[]
        {
            ulong.MaxValue,
            0,
            0,
            0x3FF0000000000000,
            ulong.MaxValue,
            ulong.MaxValue,
            0,
            0,
        };
        fixed (MeanFieldValues* marks = guide.Marks)
        fixed (Lane* all = lanes)
        {
            for (; hit < end; hit++)
            {
                var bits = *hit;
                var mask = (nint)masks + (nint)((*hit & 64) >> 1);
                var mark = (double*)(marks + (bits >> 7));
                var lane = all + (bits & 63);
                var kept = Vector128.Load((double*)mask);
                lane->Product *= (Vector128.Load(mark) & kept) | Vector128.Load((double*)mask + 2);
                lane->Sum += Vector128.Load(mark + 2) & kept;
            }
        }
    }

    /// <summary>Ends a step of the given lanes, which now have these sizes and weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseStep(ulong stepped, ReadOnlySpan<long> sizes, Roulette roulette)
    {
        fixed (Lane* all = lanes)
        fixed (long* size = sizes)
        {
            for (var left = stepped & summing; left != 0; left &= left - 1)
            {
                var index = BitOperations.TrailingZeroCount(left);
                var lane = all + index;
                var chances = lane->Product;
                var totals = lane->Product * lane->Sum;
                lane->Chances += chances;
                lane->Totals += totals;
                lane->LastChance = chances[1];
                lane->LastSize = totals[1];
                lane->Product = Vector128.Create((double)(long)roulette.Weight(index));
                lane->Sum = Vector128.Create((double)size[index]);
            }
        }
    }

    /// <summary>Stops the sums of lanes whose infections will not take another step that lists its hits.</summary>
    public void Stop(ulong some, ReadOnlySpan<uint> infections)
    {
        some &= summing;
        summing ^= some;
        if (!IsLinear || some == 0)
        {
            return;
        }

        for (var left = some; left != 0; left &= left - 1)
        {
            stopped[BitOperations.TrailingZeroCount(left)] = gained[BitOperations.TrailingZeroCount(left)];
        }

        foreach (var infection in infections)
        {
            stopped[infection & 63] += (some >> (int)infection & 1) * (guide.Marks[infection >> 6].Size - 1);
        }
    }

    /// <summary>Follows a round of roulette between steps. A dropped avalanche has the factor 0.</summary>
    public void Reweigh(int index, double factor)
    {
        if (!IsLinear && (summing >> index & 1) == 1)
        {
            ref var lane = ref lanes[index];
            lane.Product *= factor;
            lane.LastChance *= factor;
            lane.LastSize *= factor;
        }
    }

    /// <summary>Mean field's chance that the avalanche still dies out, over that at its start, times its weight.</summary>
    public double ExtinctionRatio(int index) => !IsLinear && seed.G > 0 ? lanes[index].LastChance / seed.G : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LinearN(int index) => (summing >> index & 1) == 1 ? gained[index] : stopped[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double M, double N) Of(int index)
    {
        ref var lane = ref lanes[index];
        return (
            lane.LastChance - seed.G + (lane.Chances[0] - lane.Chances[1]),
            lane.LastSize - seed.G * seed.Size + (lane.Totals[0] - lane.Totals[1])
        );
    }

    private struct Lane
    {
        public Vector128<double> Product,
            Sum,
            Chances,
            Totals;
        public double LastChance,
            LastSize;
    }
}
