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
internal sealed class FlowingMartingales(Guide guide)
{
    /// <summary>Below this V could underflow and never come back, so the sums stop.</summary>
    private const double Hopeless = 1e-100;

    private readonly Mark[] marks = guide.Marks;
    private readonly Drift[] drifts = guide.Drifts!;
    private double chance,
        total,
        chanceDrift,
        totalDrift,
        start;

    public double M { get; private set; }

    public double N { get; private set; }

    /// <summary>See <see cref="Martingales.Hope"/>.</summary>
    public double Hope => chance / start;

    public void Restart(int seed)
    {
        (chance, start, total) = (marks[seed].V, marks[seed].V, marks[seed].S);
        (chanceDrift, totalDrift, M, N) = (drifts[seed].D, drifts[seed].E, 0, 0);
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
        var (after, sum) = (chance * marks[node].V, total + marks[node].S);
        Jump(after, sum);
        if (infects)
        {
            (chance, total) = (after < Hopeless ? 0 : after, sum);
            (chanceDrift, totalDrift) = (chanceDrift + drifts[node].D, totalDrift + drifts[node].E);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recover(int node)
    {
        var (after, sum) = (chance / marks[node].V, total - (marks[node].S - 1));
        Jump(after, sum);
        (chance, total) = (after, sum);
        (chanceDrift, totalDrift) = (chanceDrift - drifts[node].D, totalDrift - drifts[node].E);
    }

    public void Reweigh(double factor)
    {
        Jump(chance * factor, total);
        chance *= factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Jump(double after, double sum) => (M, N) = (M + (after - chance), N + (after * sum - chance * total));
}
