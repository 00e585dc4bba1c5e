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
    /// <summary>How many arcs ahead a reverse slot is fetched.</summary>
    private const int Lookahead = 48;

    /// <summary>glibc keeps freed blocks of up to 32 MiB in each of its arenas, and returns larger ones.</summary>
    private const long ReturnedBytes = 33 << 20;

    /// <summary>Padding starts here: below, each small component would pay for mapping its own block.</summary>
    private const long PaddedFrom = 1 << 20;

    private readonly Vector256<double> p,
        fields;
    private readonly int[] reverse;

    // Native, so that no slot straddles a cache line and the largest array of a run is freed at once.
    private readonly Vector256<double>* slots;
    private bool turned;

    public PairMessages(Adjacency matrix, double p, Vector256<double> fields)
    {
        this.p = Vector256.Create(p);
        this.fields = fields;
        var arcs = matrix.Targets.Length;
        reverse = new int[arcs + Lookahead];
        int[] cursors = [.. matrix.Offsets];
        for (var arc = 0; arc < arcs; arc++)
        {
            reverse[arc] = cursors[matrix.Targets[arc]]++;
        }

        var bytes = (long)arcs * sizeof(Vector256<double>);
        bytes = bytes < PaddedFrom ? bytes : Math.Max(bytes, ReturnedBytes);
        slots = (Vector256<double>*)NativeMemory.AlignedAlloc((nuint)bytes, 64);
        new Span<Vector256<double>>(slots, arcs).Fill(Vector256.Create(-Extinction.Floor));
    }

    private static Vector256<double> Upper
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Create(0, 0, -1, -1L).AsDouble();
    }

    public void Dispose() => NativeMemory.AlignedFree(slots);

    /// <summary>Ends a step, after every node has sent.</summary>
    public void Turn() => turned = !turned;

    /// <summary>Q = (1 − field) Π (1 − p σ) over a range of a node's arcs, and 1 − Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<double> Spared, Vector256<double> Hit) Gather(int first, int end, Vector256<double> field)
    {
        var spared = Vector256<double>.One - field;
        var hit = field;
        for (var arc = first; arc < end; arc++)
        {
            if (Sse.IsSupported && turned)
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
            Vector256<double> sigma = Sigma(*slot),
                complement = Sigma(-*slot);
            var chance = p * sigma;

            // The chances that i is hit and spared by all but j, times π^a. Rounding must not lose the field.
            var without = one / Miss(complement);
            var hitByOthers = pi * Vector256.MaxNative((hit - chance) * without, fields);
            *slot = Next((sigma, complement), (hitByOthers, healthy * without), (py, one - py));
        }
    }

    /// <summary>The slot of σ_ji, from σ_ij, π times what i's other arcs do, and what j does in state y.</summary>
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
        var yes = Vector256.MultiplyAddEstimate(same, others.Hit, SwapHalves(other * others.Hit));
        var no = Vector256.MultiplyAddEstimate(same, others.Spared, SwapHalves(other * others.Spared));
        var total = yes + no;
        yes = Vector256.MultiplyAddEstimate(own.Hit, no, yes);
        no = own.Spared * no;
        return Vector256.ConditionalSelect(Vector256.LessThan(yes, no), yes, -no) / total;
    }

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
    private Vector256<double>* Slot(int arc) => slots + (turned ? reverse[arc] : arc);
}
