using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The σ of <see cref="Pair"/> for every arc, in its four lanes, updated in place.</summary>
/// <remarks>
/// The new σ_ji depends only on node i and the old σ_ij, so it takes that one's slot. After an odd number of steps
/// each σ therefore lies in the slot of the reverse arc. That needs one array where there would be two, and makes every
/// other step sequential. A slot holds σ, or −(1 − σ) if that is smaller, so that neither end loses precision.
/// </remarks>
internal sealed unsafe class PairMessages : IDisposable
{
    /// <summary>Reverse slots are scattered, so each is fetched so many arcs ahead to hide its cache miss.</summary>
    private const int Lookahead = 48;

    /// <summary>
    /// glibc keeps freed blocks of up to 32 MiB in each of its arenas, so the slots are padded to a size that it gives
    /// back to the system. Small blocks are not, or each small component would pay for mapping its own.
    /// </summary>
    private const long ReturnedBytes = 33 << 20;
    private const long PaddedFrom = 1 << 20;

    private readonly Vector256<double> p;
    private readonly Vector256<double> spontaneous = PairNodes.Spontaneous;
    private readonly int[] reverse;

    // Native, so that no slot straddles a cache line and the largest array of a run is freed at once.
    private readonly Vector256<double>* slots;
    private bool isOddStep;

    public PairMessages(Adjacency matrix, double p)
    {
        this.p = Vector256.Create(p);
        var arcs = matrix.Targets.Length;
        reverse = new int[arcs + Lookahead];
        int[] cursors = [.. matrix.Offsets];
        for (var arc = 0; arc < arcs; arc++)
        {
            reverse[arc] = cursors[matrix.Targets[arc]]++;
        }

        // Every σ starts at 1, less a trifle so that the state with σ's complement can be conditioned on.
        var bytes = (long)arcs * sizeof(Vector256<double>);
        bytes = bytes < PaddedFrom ? bytes : Math.Max(bytes, ReturnedBytes);
        slots = (Vector256<double>*)NativeMemory.AlignedAlloc((nuint)bytes, 64);
        new Span<Vector256<double>>(slots, arcs).Fill(Vector256.Create(-ExtinctionCurve.Floor));
    }

    /// <summary>Selects the lanes of the infected state.</summary>
    private static Vector256<double> Upper
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Create(0, 0, -1, -1L).AsDouble();
    }

    public void Dispose() => NativeMemory.AlignedFree(slots);

    /// <summary>Call after every node has sent.</summary>
    public void EndStep() => isOddStep = !isOddStep;

    /// <summary>Q = (1 − h) Π (1 − p σ) over a range of a node's arcs, and 1 − Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<double> Spared, Vector256<double> Hit) Gather(int first, int end, Vector256<double> h)
    {
        var spared = Vector256<double>.One - h;
        var hit = h;
        for (var arc = first; arc < end; arc++)
        {
            if (Sse.IsSupported && isOddStep)
            {
                Sse.Prefetch0(slots + reverse[arc + Lookahead]);
            }

            var slot = *Slot(arc);
            hit = Vector256.MultiplyAddEstimate(spared, p * Sigma(slot), hit);
            spared *= Miss(Sigma(-slot));
        }

        return (spared, hit);
    }

    /// <summary>Replaces σ_ij by the next σ_ji on all of node i's arcs, given its π, 1 − Q and π Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(int first, int end, Vector256<double> pi, Vector256<double> hit, Vector256<double> healthy)
    {
        var one = Vector256<double>.One;
        var py = p & Upper;
        for (var arc = first; arc < end; arc++)
        {
            var slot = Slot(arc);
            var sigma = Sigma(*slot);
            var complement = Sigma(-*slot);
            var chance = p * sigma;

            // Dividing out j's factor gives what all the others do to i. Their chance to hit must not round below h.
            var without = one / Miss(complement);
            var hitByOthers = pi * Vector256.MaxNative((hit - chance) * without, spontaneous);
            *slot = Next((sigma, complement), (hitByOthers, healthy * without), (py, one - py));
        }
    }

    /// <summary>The slot of the next σ_ji. "Others" is π times what i's other arcs do, and "own" what j does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Next(
        (Vector256<double> Sigma, Vector256<double> Complement) old,
        (Vector256<double> Hit, Vector256<double> Spared) others,
        (Vector256<double> Hit, Vector256<double> Spared) own
    )
    {
        // Lane y of a sum over a takes the term a = y from its own half, and the other term from the other half.
        var same = Vector256.ConditionalSelect(Upper, old.Sigma, old.Complement);
        var other = Vector256.ConditionalSelect(Upper, old.Complement, old.Sigma);
        var infected = Vector256.MultiplyAddEstimate(same, others.Hit, SwapHalves(other * others.Hit));
        var healthy = Vector256.MultiplyAddEstimate(same, others.Spared, SwapHalves(other * others.Spared));
        var total = infected + healthy;
        infected = Vector256.MultiplyAddEstimate(own.Hit, healthy, infected);
        healthy = own.Spared * healthy;
        return Vector256.ConditionalSelect(Vector256.LessThan(infected, healthy), infected, -healthy) / total;
    }

    /// <summary>The σ in a slot. For the negated slot this gives 1 − σ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sigma(Vector256<double> slot) =>
        slot + (Vector256.IsNegative(slot) & Vector256<double>.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SwapHalves(Vector256<double> x) =>
        Avx.IsSupported ? Avx.Permute2x128(x, x, 1) : Vector256.Create(x.GetUpper(), x.GetLower());

    /// <summary>1 − p σ from 1 − σ, with no cancellation when p and σ are both near 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Miss(Vector256<double> complement) =>
        Vector256.MultiplyAddEstimate(p, complement, Vector256<double>.One - p);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double>* Slot(int arc) => slots + (isOddStep ? reverse[arc] : arc);
}
