using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Theories;

/// <summary>Mean field's fixed point at one node, in y = −ln b: y_i = F(Σ g(y_j)) over the arcs i → j.</summary>
/// <remarks>
/// <code>
/// in steps:            g = −ln(1 − q + q b),   F(x) = ln(1 + (e^x − 1)/r)
/// in continuous time:  g = a (1 − b),          F(x) = ln(1 + x)
/// </code>
/// Both are concave, and their slopes give the size: S_i = 1 + F′ Σ g′ S_j.
/// </remarks>
internal readonly struct NodeLaw(Epidemic epidemic)
{
    private readonly bool continuous = epidemic.Continuous;

    public double Recovery { get; } = epidemic.Recovery;

    public bool IsCertain(double value) => !continuous && value == 1;

    /// <summary>g and g′, for an arc's chance or rate and the state of its target.</summary>
    public (double Value, double Slope) Arc(double value, ExtinctionProbability target)
    {
        if (continuous)
        {
            return (value * target.Escape, value * target.B);
        }

        if (value == 1)
        {
            return (target.Y, 1);
        }

        var spared = 1 - value + value * target.B;
        return (spared < 0.5 ? -Math.Log(spared) : -NearZero.Log1p(-value * target.Escape), value * target.B / spared);
    }

    /// <summary>F and F′.</summary>
    public (double Y, double Slope) Node(double sum)
    {
        if (continuous)
        {
            return (NearZero.Log1p(sum), 1 / (1 + sum));
        }

        var odds = (1 - Recovery) / Recovery * NearZero.OneMinusExp(sum);
        return (sum + NearZero.Log1p(odds), 1 / (Recovery * (1 + odds)));
    }
}
