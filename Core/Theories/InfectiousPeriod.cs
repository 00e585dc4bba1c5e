using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Theories;

/// <summary>Rules that average over a node's infectious period τ, which is geometric or exponential.</summary>
/// <remarks>
/// What is averaged is a sum of terms exp(−aτ). Blocks of τ that double in length, with four Gauss points each, give
/// every such term to about six digits, provided that aτ stays below 1 in the first block.
/// </remarks>
/// <param name="recoveryHazard">The chance that a period is not over falls exponentially at this rate.</param>
/// <param name="step">The spacing of the possible periods, which is also the shortest one.</param>
internal abstract class InfectiousPeriod(double recoveryHazard, int step)
{
    // Hazards are capped where an arc is as good as certain, which keeps them finite.
    private const double CertainHazard = 50;
    private const double CertainRate = 1e12;

    /// <summary>In mean periods. Longer ones have a chance of 10⁻⁷.</summary>
    private const double Longest = 16;

    private readonly Dictionary<int, (double Time, double Weight)[]> rules = [];

    public static InfectiousPeriod Of(Epidemic epidemic) =>
        epidemic.Continuous ? new Exponential() : new Geometric(epidemic.Recovery);

    /// <summary>The hazard in unit time of an arc's chance or rate, capped where it is as good as certain.</summary>
    public abstract double Hazard(double value);

    /// <summary>Periods and their weights, for a node whose arcs have this hazard in all.</summary>
    public (double Time, double Weight)[] Rule(double hazard)
    {
        // The first block has the length 2^power.
        var power = -Math.ILogB(hazard + recoveryHazard) - 1;
        if (!rules.TryGetValue(power, out var rule))
        {
            rule = Build(Math.Max(step, Math.ScaleB(1, power)));
            rules[power] = rule;
        }

        return rule;
    }

    private (double Time, double Weight)[] Build(double first)
    {
        List<(double Time, double Weight)> points = [.. Block(0, first)];
        for (var start = first; start * recoveryHazard < Longest; start *= 2)
        {
            points.AddRange(Block(start, start));
        }

        double Survival(double time) => 1 - PortableMath.Chance(recoveryHazard * (time - step));
        points = points.ConvertAll(point => (point.Time, point.Weight * Survival(point.Time)));
        var total = points.Sum(point => point.Weight);
        return [.. points.Select(point => (point.Time, point.Weight / total))];
    }

    // Gauss's rule for the uniform measure on the possible periods in (start, start + length]. β are the coefficients
    // in the recurrence of its orthogonal polynomials, which are Legendre's, or Gram's for whole numbers.
    private IEnumerable<(double Time, double Weight)> Block(double start, double length)
    {
        // With at most four possible periods, each is a point of its own.
        if (length <= 4 * step)
        {
            return Enumerable.Range(1, (int)length).Select(offset => (start + offset, 1.0));
        }

        double Beta(int k) => k * k * (1 - step * k * k / length / length) / (4 * (4 * k * k - 1));
        var half = (Beta(1) + Beta(2) + Beta(3)) / 2;
        var spread = Math.Sqrt(half * half - Beta(1) * Beta(3));
        var inner = length * Math.Sqrt(half - spread);
        var outer = length * Math.Sqrt(half + spread);
        var middle = start + (length + step) / 2;
        var edge = length * (Beta(1) - half + spread) / (4 * spread);
        return
        [
            (middle - outer, edge),
            (middle - inner, length / 2 - edge),
            (middle + inner, length / 2 - edge),
            (middle + outer, edge),
        ];
    }

    /// <summary>In discrete time τ is 1, 2, …, and ends after each step with the chance r.</summary>
    private sealed class Geometric(double r) : InfectiousPeriod(PortableMath.Hazard(r), step: 1)
    {
        public override double Hazard(double chance) => chance < 1 ? PortableMath.Hazard(chance) : CertainHazard;
    }

    /// <summary>In continuous time τ is any positive number, and ends at the rate 1.</summary>
    private sealed class Exponential() : InfectiousPeriod(recoveryHazard: 1, step: 0)
    {
        public override double Hazard(double rate) => Math.Min(rate, CertainRate);
    }
}
