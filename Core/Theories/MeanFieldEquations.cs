using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Theories;

/// <summary>Mean field's fixed point at one node, in y = −ln b: y_i = F(Σ g(y_j)) over the arcs i → j.</summary>
/// <remarks>F and g are concave, and their slopes give the size: S_i = 1 + F′ Σ g′ S_j.</remarks>
internal abstract class MeanFieldEquations
{
    public static MeanFieldEquations Of(Epidemic epidemic) =>
        epidemic.Continuous ? new ContinuousTime() : new DiscreteTime(epidemic.Recovery);

    /// <summary>Whether an arc with this chance or rate always transmits.</summary>
    public abstract bool IsCertain(double value);

    /// <summary>g and g′, for an arc's chance or rate and the state of its target.</summary>
    public abstract (double G, double Slope) Arc(double value, ExtinctionProbability target);

    /// <summary>F and F′ at x = Σ g.</summary>
    public abstract (double Y, double Slope) Node(double x);

    /// <summary>With chances q and r: g = −ln(1 − q + q b) and F(x) = ln(1 + (e^x − 1)/r).</summary>
    private sealed class DiscreteTime(double r) : MeanFieldEquations
    {
        public override bool IsCertain(double q) => q == 1;

        public override (double G, double Slope) Arc(double q, ExtinctionProbability target)
        {
            if (q == 1)
            {
                return (target.Y, 1);
            }

            var spared = 1 - q + q * target.B;
            return (spared < 0.5 ? -Math.Log(spared) : -AccurateMath.Log1p(-q * target.Endemic), q * target.B / spared);
        }

        // e^x is taken out of the logarithm, where it could overflow.
        public override (double Y, double Slope) Node(double x)
        {
            var odds = (1 - r) / r * AccurateMath.OneMinusExp(x);
            return (x + AccurateMath.Log1p(odds), 1 / (r * (1 + odds)));
        }
    }

    /// <summary>With rates a and 1: g = a (1 − b) and F(x) = ln(1 + x).</summary>
    private sealed class ContinuousTime : MeanFieldEquations
    {
        public override bool IsCertain(double a) => false;

        public override (double G, double Slope) Arc(double a, ExtinctionProbability target) =>
            (a * target.Endemic, a * target.B);

        public override (double Y, double Slope) Node(double x) => (AccurateMath.Log1p(x), 1 / (1 + x));
    }
}
