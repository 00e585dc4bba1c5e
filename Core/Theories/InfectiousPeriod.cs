using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Theories;

/// <summary>Rules that average over a node's infectious period τ, which is geometric or exponential.</summary>
/// <remarks>
/// What is averaged is a sum of terms exp(−aτ). Blocks of τ that double in length, with four Gauss points each, give
/// every such term to about six digits, provided that aτ stays below 1 in the first block.
/// </remarks>
internal sealed class InfectiousPeriod(Epidemic epidemic)
{
    /// <summary>In mean periods. Longer ones have a chance of 10⁻⁷.</summary>
    private const double Longest = 16;

    private readonly Dictionary<int, (double Time, double Weight)[]> rules = [];
    private readonly double ending = epidemic.Continuous ? 1 : PortableMath.Hazard(epidemic.Recovery);

    /// <summary>The hazard in unit time of an arc's chance or rate, capped where the arc is as good as certain.</summary>
    public double Hazard(double value) =>
        epidemic.Continuous ? Math.Min(value, 1e12)
        : value < 1 ? PortableMath.Hazard(value)
        : 50;

    /// <summary>Periods and their weights, for a node whose arcs have this hazard in all.</summary>
    public (double Time, double Weight)[] Rule(double hazard)
    {
        var level = Math.Min(Math.ILogB(hazard + ending) + 1, epidemic.Continuous ? int.MaxValue : 0);
        return rules.TryGetValue(level, out var rule) ? rule : rules[level] = Build(Math.ScaleB(1, -level));
    }

    private (double Time, double Weight)[] Build(double first)
    {
        List<(double Time, double Weight)> points = [.. Block(0, first)];
        for (var start = first; start * ending < Longest; start *= 2)
        {
            points.AddRange(Block(start, start));
        }

        // In steps, the first period is 1.
        var least = epidemic.Continuous ? 0 : 1;
        points = points.ConvertAll(at => (at.Time, at.Weight * (1 - PortableMath.Chance(ending * (at.Time - least)))));
        var total = points.Sum(point => point.Weight);
        return [.. points.Select(point => (point.Time, point.Weight / total))];
    }

    // Gauss's rule for an even measure on (start, start + length], or on the whole numbers there. β are the
    // coefficients in the recurrence of its orthogonal polynomials, which are Legendre's or Gram's.
    private IEnumerable<(double Time, double Weight)> Block(double start, double length)
    {
        var step = epidemic.Continuous ? 0 : 1;
        if (step == 1 && length <= 4)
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
}
