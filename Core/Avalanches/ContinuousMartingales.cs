using System.Runtime.CompilerServices;

namespace Spreaders.Core.Avalanches;

/// <summary>The sums of <see cref="Martingales"/> for one avalanche in continuous time.</summary>
/// <remarks>
/// With V = w Π v and T = n + Σ (s − 1) over the infected, M sums the jumps of V and N those of V T, as if no hit were
/// lost, less the integrals of their expected rates:
/// <code>
/// V Σ d_i               d_i = 1/v_i − 1 − Σ a (1 − v_j)
/// V (T Σ d_i + Σ e_i)   e_i = Σ a v_j s_j − (s_i − 1)/v_i
/// </code>
/// Both vanish at mean field's fixed point. A round of roulette is one more jump of mean zero.
/// </remarks>
internal sealed class ContinuousMartingales(ControlVariate guide)
{
    /// <summary>Below this V could underflow and never come back, so the sums stop.</summary>
    private const double Hopeless = 1e-100;

    private readonly MeanFieldValues[] marks = guide.Marks;
    private readonly Drift[] drifts = guide.Drifts!;
    private double chance,
        total,
        chanceDrift,
        totalDrift,
        start;

    public double M { get; private set; }

    public double N { get; private set; }

    /// <summary>See <see cref="Martingales.ExtinctionRatio"/>.</summary>
    public double Hope => chance / start;

    public void Restart(int seed)
    {
        chance = marks[seed].V;
        start = marks[seed].V;
        total = marks[seed].S;
        chanceDrift = drifts[seed].D;
        totalDrift = drifts[seed].E;
        M = 0;
        N = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(double time)
    {
        var flow = chance * time;
        (M, N) = (M - flow * chanceDrift, N - flow * (total * chanceDrift + totalDrift));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hit(int node, bool infects)
    {
        var after = chance * marks[node].V;
        var sum = total + marks[node].S;
        Jump(after, sum);
        if (infects)
        {
            chance = after < Hopeless ? 0 : after;
            total = sum;
            chanceDrift += drifts[node].D;
            totalDrift += drifts[node].E;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recover(int node)
    {
        var after = chance / marks[node].V;
        var sum = total - (marks[node].S - 1);
        Jump(after, sum);
        chance = after;
        total = sum;
        chanceDrift -= drifts[node].D;
        totalDrift -= drifts[node].E;
    }

    public void Reweigh(double factor)
    {
        Jump(chance * factor, total);
        chance *= factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Jump(double after, double sum) => (M, N) = (M + (after - chance), N + (after * sum - chance * total));
}
