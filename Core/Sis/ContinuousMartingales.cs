using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;

namespace Spreaders.Core.Sis;

/// <summary>The sums of <see cref="Martingales"/> for one avalanche in continuous time.</summary>
/// <remarks>
/// With V = w Π v and T = n + Σ (s − 1) over the infected, M sums the jumps of V and N those of V T, as if no hit were
/// lost. From each is taken the integral of its expected rate, with the drifts of <see cref="ContinuousMeanField"/>:
/// <code>
/// for M: V Σ d_i      for N: V (T Σ d_i + Σ e_i)
/// </code>
/// A round of roulette is one more jump of mean zero.
/// </remarks>
internal sealed class ContinuousMartingales(ControlVariate control)
{
    /// <summary>Below this V could underflow and never come back, so the sums stop.</summary>
    private const double LeastChance = 1e-100;

    private readonly MeanFieldValues[] values = control.Values;
    private readonly Drift[] drifts = control.Drifts!;

    // V, T, Σ d, Σ e, and V at the start.
    private double chance,
        total,
        chanceDrift,
        totalDrift,
        start;

    public double M { get; private set; }

    public double N { get; private set; }

    /// <summary>See <see cref="Martingales.ExtinctionRatio"/>.</summary>
    public double ExtinctionRatio => chance / start;

    public void Restart(int seedNode)
    {
        chance = values[seedNode].V;
        start = values[seedNode].V;
        total = values[seedNode].S;
        chanceDrift = drifts[seedNode].D;
        totalDrift = drifts[seedNode].E;
        M = 0;
        N = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(double time)
    {
        var flow = chance * time;
        M -= flow * chanceDrift;
        N -= flow * (total * chanceDrift + totalDrift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hit(int node, bool infects)
    {
        var after = chance * values[node].V;
        var sum = total + values[node].S;
        Jump(after, sum);
        if (infects)
        {
            chance = after < LeastChance ? 0 : after;
            total = sum;
            chanceDrift += drifts[node].D;
            totalDrift += drifts[node].E;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recover(int node)
    {
        var after = chance / values[node].V;
        var sum = total - (values[node].S - 1);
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
    private void Jump(double after, double sum)
    {
        M += after - chance;
        N += after * sum - chance * total;
    }
}
