using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>A one-step cavity closure that keeps the correlation between neighbours. It is exact on stars.</summary>
/// <remarks>
/// By duality c_i(t) is the chance that i is healthy t steps after a start with everyone infected. π_i^a is the chance
/// that i was in state a one step ago, and σ_ij^a the chance that j is infected now if so. With spontaneous infection
/// at rate h, from σ = 1 and π^1 = 1:
/// <code>
/// Q_i^a    = (1 − h) Π_j (1 − p σ_ij^a)
/// c_i(t+1) = Σ_a π_i^a Q_i^a
/// σ_ji^y   ← Σ_a w^a [1 − (1 − p y) Q_i^a / (1 − p σ_ij^a)] / Σ_a w^a,   w^a = π_i^a (y ? σ_ij^a : 1 − σ_ij^a)
/// b_n = c_n(H),   T_n = H − Σ_{t=0}^{H−1} c_n(t) / c_n(H),   S_n = ln(c_n(H; 0) / c_n(H; h)) / h
/// </code>
/// A vector holds (a = 0, no field), (a = 0, h), (a = 1, no field), (a = 1, h). Every chance is computed beside its
/// complement from positive terms, so both keep their relative precision with no logarithm or exponential.
/// </remarks>
internal sealed class Pair
{
    private const double Field = 1e-9;

    /// <summary>Stands for h = 0. It changes no digit, and keeps 0/0 and slow subnormal numbers away.</summary>
    private const double NoField = 1e-60;

    /// <summary>Nothing changes any more when c and 1 − c move by less than this, relatively, in a step.</summary>
    private const double Still = 1e-13;

    /// <summary>Or by less than this share of c, which would move S by 10⁻⁸.</summary>
    private const double Negligible = 1e-8 * Field;

    private readonly Adjacency matrix;
    private readonly PairMessages messages;
    private readonly Extinction[] extinctions;

    /// <summary>So many factors of at least 1 − p cannot take a product below the floor.</summary>
    private readonly int safeFactors;

    // π one step ago and now. Where c is below the floor it is held near the floor, and the rest is in the exponent.
    private Vector256<double>[] was,
        now;
    private long[] wasExponents,
        nowExponents;

    private Pair(Adjacency matrix, double p, PairMessages messages)
    {
        (this.matrix, this.messages) = (matrix, messages);
        extinctions = new Extinction[matrix.Size];
        safeFactors = (int)Math.Min(1e9, Math.Log(Extinction.Floor) / NearZero.Log1p(-p));
        was = new Vector256<double>[matrix.Size];
        Array.Fill(was, Vector256.Create(0.0, 0, 1, 1));
        (now, wasExponents, nowExponents) = ([.. was], new long[matrix.Size], new long[matrix.Size]);
    }

    private static Vector256<double> Fields => Vector256.Create(NoField, Field, NoField, Field);

    public static Solution Solve(Adjacency matrix, double p, int maxSteps, CancellationToken cancellation)
    {
        using var messages = new PairMessages(matrix, p, Fields);
        var pair = new Pair(matrix, p, messages);
        Extinction.Iterate(pair.Step, maxSteps, cancellation);
        return Extinction.Solution(pair.extinctions, Array.ConvertAll(pair.now, Size));
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var changed = false;
        var offsets = matrix.Offsets;
        for (var node = 0; node < was.Length; node++)
        {
            var (first, end, pi, exponent) = (offsets[node], offsets[node + 1], was[node], 0L);
            Vector256<double> hit,
                healthy;
            if (end - first <= safeFactors)
            {
                (var spared, hit) = messages.Gather(first, end, Fields);
                healthy = pi * spared;
            }
            else
            {
                (healthy, hit, exponent) = GatherAtHub(node);
            }

            messages.Send(first, end, pi, hit, healthy);

            // The smaller of c and 1 − c is the precise one, and gives the other.
            var infected = pi * hit;
            var (c, u) = (healthy.GetLower() + healthy.GetUpper(), infected.GetLower() + infected.GetUpper());
            var mostlyHealthy = u[0] < c[0];
            (c, u) = mostlyHealthy ? (Vector128<double>.One - u, u) : (c, Vector128<double>.One - c);
            var growth = extinctions[node].Advance(t, c[0], exponent);
            if (!changed)
            {
                var still = Still + Extinction.Rounding * (end - first);
                changed = mostlyHealthy
                    ? Vector128.GreaterThanAny(Vector128.Abs(u - now[node].GetUpper()), still * u + Negligible * c)
                    : Math.Abs(growth) > still;
            }

            (was[node], wasExponents[node]) = (Vector256.Create(c, u), exponent);
        }

        (was, now, wasExponents, nowExponents) = (now, was, nowExponents, wasExponents);
        messages.Turn();
        return changed;
    }

    /// <summary>π Q, 1 − Q and the exponent of π Q, for a node whose Q may underflow.</summary>
    /// <remarks>Both terms of π Q share the exponent, so the ratios that the neighbours need stay exact.</remarks>
    private (Vector256<double> Healthy, Vector256<double> Hit, long Exponent) GatherAtHub(int node)
    {
        var (healthy, hit) = (was[node] * (Vector256<double>.One - Fields), Fields);
        long lower = wasExponents[node],
            upper = 0;
        for (int first = matrix.Offsets[node], end = matrix.Offsets[node + 1]; first < end; first += safeFactors)
        {
            var part = messages.Gather(first, Math.Min(end, first + safeFactors), Vector256<double>.Zero);
            hit += (Vector256<double>.One - hit) * part.Hit;
            healthy *= part.Spared;

            // π^0 is 0 for the first two steps, and ILogB of 0 is the lowest integer.
            long lowerShift = Math.ILogB(healthy[0]),
                upperShift = Math.ILogB(healthy[2]);
            healthy = Scale(healthy, -lowerShift, -upperShift);
            (lower, upper) = (lower + lowerShift, upper + upperShift);
        }

        var exponent = Math.Min(0, Math.Max(lower, upper) - Extinction.FloorExponent);
        return (Scale(healthy, lower - exponent, upper - exponent), hit, exponent);
    }
}
