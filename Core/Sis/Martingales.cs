using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Avalanches;

namespace Spreaders.Core.Sis;

/// <summary>The control variates M and N of each lane: sums of mean zero that follow how its avalanche ends.</summary>
/// <remarks>
/// With v, s, g and h of <see cref="DiscreteMeanField"/>, each step adds what its hits make of mean field's chance and
/// size, less what was expected of them. For the infected X, the size so far n, the weight w and all hits K, lost too:
/// <code>
/// M += w (V − G)                       V = Π_K v      G = Π_X g
/// N += w (V (n + Σ_K s) − G (n + Σ_X h))
/// </code>
/// A round of roulette adds the change in w times what the next step expects, which has mean zero too. The code pairs
/// each step's V with the next step's G, since one pass over the hits gives both, and adds the first and last terms in
/// <see cref="Of"/>. The sums may stop at any step, as long as that is decided before the step is taken.
/// Where every v is 1, as below the threshold, M vanishes and N is linear: s for each hit, less h for each infection.
/// </remarks>
internal sealed unsafe class Martingales(ControlVariate control)
{
    private const ulong BitsOfOne = 0x3FF0000000000000;

    private readonly Lane[] lanes = GC.AllocateArray<Lane>(BitParallelBatch.MostLanes, pinned: true);

    // The linear N of each lane, and its value when the lane stopped.
    private readonly double[] gained = GC.AllocateArray<double>(BitParallelBatch.MostLanes, pinned: true);
    private readonly double[] stopped = new double[BitParallelBatch.MostLanes];
    private readonly double[]? gains = control.Gains;
    private MeanFieldValues seedNode;

    /// <summary>The lanes whose sums have not stopped.</summary>
    private ulong summing;

    public bool IsLinear => gains is not null;

    public void Restart(int node, ulong launched)
    {
        seedNode = control.Values[node];
        summing = launched;
        if (IsLinear)
        {
            gained.AsSpan(0, BitOperations.PopCount(launched)).Fill(1 - seedNode.Size);
            return;
        }

        var fresh = new Lane
        {
            Product = Vector128<double>.One,
            Sum = Vector128<double>.One,
            LastChance = seedNode.G,
            LastSize = seedNode.G * seedNode.Size,
        };
        lanes.AsSpan(0, BitOperations.PopCount(launched)).Fill(fresh);
    }

    /// <summary>A hit, packed as node · 128 + (64 if it infects) + lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Outcome(uint infection, ulong fresh) =>
        infection + (infection & ~Infection.LaneMask) + ((uint)fresh << Infection.LaneBits);

    /// <summary>Notes infections that go on. They count as hits that infect, but add nothing to the size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddStayers(ReadOnlySpan<uint> infections)
    {
        foreach (var infection in infections)
        {
            if (gains is not null)
            {
                gained[Infection.Lane(infection)] += gains[2 * Infection.Node(infection) + 1] - 1;
                continue;
            }

            ref var lane = ref lanes[Infection.Lane(infection)];
            ref var values = ref control.Values[Infection.Node(infection)];
            lane.Product *= Vector128.LoadUnsafe(ref values.V);
            lane.Sum += Vector128.LoadUnsafe(ref values.S) - Vector128<double>.One;
        }
    }

    /// <summary>Notes hits, each given as an <see cref="Outcome"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(uint* hit, uint* end)
    {
        if (IsLinear)
        {
            fixed (double* gain = gains)
            fixed (double* sum = gained)
            {
                for (; hit < end; hit++)
                {
                    sum[*hit & 63] += gain[*hit >> 6];
                }
            }

            return;
        }

        // Without a branch, (x & keep) | fill turns the g of a lost hit into 1, and x & keep its 1 + h into 0.
        // Here are keep and fill for a lost hit, and then for one that infects.
        const ulong All = ulong.MaxValue;
        var masks = stackalloc ulong[] { All, 0, 0, BitsOfOne, All, All, 0, 0 };
        fixed (MeanFieldValues* nodes = control.Values)
        fixed (Lane* all = lanes)
        {
            for (; hit < end; hit++)
            {
                var bits = *hit;
                var mask = (nint)masks + (nint)((bits & 64) >> 1);
                var values = (double*)(nodes + (bits >> 7));
                var lane = all + (bits & 63);
                var kept = Vector128.Load((double*)mask);
                lane->Product *= (Vector128.Load(values) & kept) | Vector128.Load((double*)mask + 2);
                lane->Sum += Vector128.Load(values + 2) & kept;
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

    /// <summary>Stops the sums of lanes that are dropped, or whose next step will not list its hits.</summary>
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

        // The h of a current infection was taken off in advance, for hits that will not be counted.
        foreach (var infection in infections)
        {
            var h = control.Values[Infection.Node(infection)].Size - 1;
            stopped[Infection.Lane(infection)] += Infection.OneIfIn(some, infection) * h;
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

    /// <summary>Mean field's chance that a lane still dies out, over that at its start, times its weight.</summary>
    public double ExtinctionRatio(int index) => !IsLinear && seedNode.G > 0 ? lanes[index].LastChance / seedNode.G : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LinearN(int index) => (summing >> index & 1) == 1 ? gained[index] : stopped[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double M, double N) Of(int index)
    {
        ref var lane = ref lanes[index];
        return (
            lane.LastChance - seedNode.G + (lane.Chances[0] - lane.Chances[1]),
            lane.LastSize - seedNode.G * seedNode.Size + (lane.Totals[0] - lane.Totals[1])
        );
    }

    /// <summary>Each pair is for all hits, which give V, and for the new infections, which give the next G.</summary>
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
