using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Theories;

/// <summary>The π of <see cref="Pair"/> for every node, in its four lanes, and the values that follow.</summary>
/// <remarks>
/// A c below <see cref="ExtinctionCurve.Floor"/> is held near that floor, and the rest is in an exponent. "Lower" and
/// "upper" are the halves of a vector, which hold the states a = 0 and a = 1.
/// </remarks>
internal sealed class PairNodes(int count)
{
    /// <summary>The rate h of spontaneous infection. S is a finite difference in h, good while h S is small.</summary>
    private const double Rate = 1e-9;

    /// <summary>Stands for h = 0. It changes no digit, and keeps 0/0 and slow subnormal numbers away.</summary>
    private const double ZeroRate = 1e-60;

    /// <summary>A change of less than this share of c counts as none, since it would move S by 10⁻⁸.</summary>
    private const double Negligible = 1e-8 * Rate;

    private static readonly Vector256<double> Infected = Vector256.Create(0.0, 0, 1, 1);

    private readonly ExtinctionCurve[] curves = new ExtinctionCurve[count];
    private long[] currentExponents = new long[count];
    private bool hasChanged;

    /// <summary>h in each lane.</summary>
    public static Vector256<double> Spontaneous => Vector256.Create(ZeroRate, Rate, ZeroRate, Rate);

    /// <summary>π one step ago. When a node advances, its next π takes this place.</summary>
    public Vector256<double>[] Previous { get; private set; } = Enumerable.Repeat(Infected, count).ToArray();

    public Vector256<double>[] Current { get; private set; } = Enumerable.Repeat(Infected, count).ToArray();

    public long[] PreviousExponents { get; private set; } = new long[count];

    /// <summary>Moves the power of two of each half of π Q into that half's exponent.</summary>
    public static Vector256<double> Normalise(Vector256<double> healthy, ref long lower, ref long upper)
    {
        // π^0 is 0 for the first two steps, and ILogB of 0 is the lowest integer.
        long lowerShift = Math.ILogB(healthy[0]);
        long upperShift = Math.ILogB(healthy[2]);
        lower += lowerShift;
        upper += upperShift;
        return Scale(healthy, -lowerShift, -upperShift);
    }

    /// <summary>Gives both terms of π Q one exponent, so the ratios that the neighbours need stay exact.</summary>
    public static (Vector256<double>, long Exponent) ShareExponent(Vector256<double> healthy, long lower, long upper)
    {
        var exponent = Math.Min(0, Math.Max(lower, upper) - ExtinctionCurve.FloorExponent);
        return (Scale(healthy, lower - exponent, upper - exponent), exponent);
    }

    /// <summary>Finds a node's next c and u = 1 − c, from π Q = healthy × 2^exponent and 1 − Q = hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int node, int degree, int t, Vector256<double> healthy, Vector256<double> hit, long exponent)
    {
        // The smaller of c and 1 − c is the precise one, and gives the other.
        var infected = Previous[node] * hit;
        var c = healthy.GetLower() + healthy.GetUpper();
        var u = infected.GetLower() + infected.GetUpper();
        var mostlyHealthy = u[0] < c[0];
        (c, u) = mostlyHealthy ? (Vector128<double>.One - u, u) : (c, Vector128<double>.One - c);
        var growth = curves[node].Advance(t, c[0], exponent);
        if (!hasChanged)
        {
            var tolerance = ExtinctionCurve.Tolerance(degree);
            hasChanged = mostlyHealthy
                ? Vector128.GreaterThanAny(Vector128.Abs(u - Current[node].GetUpper()), tolerance * u + Negligible * c)
                : Math.Abs(growth) > tolerance;
        }

        Previous[node] = Vector256.Create(c, u);
        PreviousExponents[node] = exponent;
    }

    /// <summary>Call after every node has advanced. Returns whether any has changed.</summary>
    public bool EndStep()
    {
        (Previous, Current) = (Current, Previous);
        (PreviousExponents, currentExponents) = (currentExponents, PreviousExponents);
        var changed = hasChanged;
        hasChanged = false;
        return changed;
    }

    public Solution Solution() => ExtinctionCurve.Solution(curves, Array.ConvertAll(Current, Size));

    /// <summary>S = ln(c(0) / c(h)) / h. The difference c(0) − c(h) comes from the smaller of c and 1 − c.</summary>
    private static double Size(Vector256<double> pi)
    {
        var lost = pi[0] < pi[2] ? pi[0] - pi[1] : pi[3] - pi[2];
        return AccurateMath.Log1p(lost / pi[1]) / Rate;
    }

    private static Vector256<double> Scale(Vector256<double> x, long lower, long upper) =>
        Vector256.Create(
            ExtinctionCurve.Scale(x[0], lower),
            ExtinctionCurve.Scale(x[1], lower),
            ExtinctionCurve.Scale(x[2], upper),
            ExtinctionCurve.Scale(x[3], upper)
        );
}
