using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Theories;

/// <summary>The π of <see cref="Pair"/> for every node, in its four lanes, and the values that follow.</summary>
/// <remarks>Where c is below the floor it is held near the floor, and the rest is in an exponent.</remarks>
internal sealed class PairNodes
{
    private const double Field = 1e-9;

    /// <summary>Stands for h = 0. It changes no digit, and keeps 0/0 and slow subnormal numbers away.</summary>
    private const double NoField = 1e-60;

    /// <summary>Nothing changes any more when c and 1 − c move by less than this, relatively, in a step.</summary>
    private const double Still = 1e-13;

    /// <summary>Or by less than this share of c, which would move S by 10⁻⁸.</summary>
    private const double Negligible = 1e-8 * Field;

    private readonly Extinction[] extinctions;
    private long[] nowExponents;

    public PairNodes(int count)
    {
        extinctions = new Extinction[count];
        Was = new Vector256<double>[count];
        Array.Fill(Was, Vector256.Create(0.0, 0, 1, 1));
        Now = [.. Was];
        WasExponents = new long[count];
        nowExponents = new long[count];
    }

    public static Vector256<double> Fields => Vector256.Create(NoField, Field, NoField, Field);

    /// <summary>π one step ago, until the node advances.</summary>
    public Vector256<double>[] Was { get; private set; }

    public Vector256<double>[] Now { get; private set; }

    public long[] WasExponents { get; private set; }

    /// <summary>Moves the power of two of each half of π Q into that half's exponent.</summary>
    public static Vector256<double> Normalise(Vector256<double> healthy, ref long lower, ref long upper)
    {
        // π^0 is 0 for the first two steps, and ILogB of 0 is the lowest integer.
        long lowerShift = Math.ILogB(healthy[0]),
            upperShift = Math.ILogB(healthy[2]);
        lower += lowerShift;
        upper += upperShift;
        return Scale(healthy, -lowerShift, -upperShift);
    }

    /// <summary>Gives both terms of π Q one exponent, so the ratios that the neighbours need stay exact.</summary>
    public static (Vector256<double> Healthy, long Exponent) ShareExponent(
        Vector256<double> healthy,
        long lower,
        long upper
    )
    {
        var exponent = Math.Min(0, Math.Max(lower, upper) - Extinction.FloorExponent);
        return (Scale(healthy, lower - exponent, upper - exponent), exponent);
    }

    /// <summary>Takes a node's π Q and 1 − Q. Returns whether it, or a node before it, has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Advance(
        int node,
        int t,
        Vector256<double> healthy,
        Vector256<double> hit,
        long exponent,
        int degree,
        bool changed
    )
    {
        // The smaller of c and 1 − c is the precise one, and gives the other.
        var infected = Was[node] * hit;
        var c = healthy.GetLower() + healthy.GetUpper();
        var u = infected.GetLower() + infected.GetUpper();
        var mostlyHealthy = u[0] < c[0];
        (c, u) = mostlyHealthy ? (Vector128<double>.One - u, u) : (c, Vector128<double>.One - c);
        var growth = extinctions[node].Advance(t, c[0], exponent);
        if (!changed)
        {
            var still = Still + Extinction.Rounding * degree;
            changed = mostlyHealthy
                ? Vector128.GreaterThanAny(Vector128.Abs(u - Now[node].GetUpper()), still * u + Negligible * c)
                : Math.Abs(growth) > still;
        }

        Was[node] = Vector256.Create(c, u);
        WasExponents[node] = exponent;
        return changed;
    }

    /// <summary>Ends a step, after every node has advanced.</summary>
    public void Turn() => (Was, Now, WasExponents, nowExponents) = (Now, Was, nowExponents, WasExponents);

    public Solution Solution() => Extinction.Solution(extinctions, Array.ConvertAll(Now, Size));

    private static double Size(Vector256<double> pi)
    {
        var lost = pi[0] < pi[2] ? pi[0] - pi[1] : pi[3] - pi[2];
        return NearZero.Log1p(lost / pi[1]) / Field;
    }

    private static Vector256<double> Scale(Vector256<double> x, long lower, long upper) =>
        Vector256.Create(
            Extinction.Scale(x[0], lower),
            Extinction.Scale(x[1], lower),
            Extinction.Scale(x[2], upper),
            Extinction.Scale(x[3], upper)
        );
}
