using System.Runtime.InteropServices;

namespace Spreaders.Core.Estimates;

/// <summary>Groups nodes whose mean-field values are alike, to pool their regressions and their variances.</summary>
/// <remarks>A node's stratum follows from the theory alone, never from the runs, so grouping brings no bias.</remarks>
internal sealed class Strata
{
    /// <summary>A stratum borrows from its neighbours until it has so many nodes, and so many spreading runs.</summary>
    private const int FewestNodes = 8;

    private const double FewestSpreadingRuns = 4000;

    private readonly Dictionary<(int Odds, int Excess), Stratum> strata = [];

    /// <summary>A stratum spans a factor of 2 in the odds of an endemic outbreak, and about √2 in size − 1.</summary>
    public Stratum Of(in ControlSums node)
    {
        var key = (HalfOctaves(node.Odds, least: -10, most: 10) / 2, HalfOctaves(node.Excess, least: -24, most: 40));
        return CollectionsMarshal.GetValueRefOrAddDefault(strata, key, out _) ??= new Stratum();
    }

    /// <summary>Gives each stratum the totals of enough of the nearest ones, its own first.</summary>
    public void Pool()
    {
        foreach (var (key, stratum) in strata)
        {
            int Distance((int Odds, int Excess) other) =>
                2 * Math.Abs(other.Odds - key.Odds) + Math.Abs(other.Excess - key.Excess);
            stratum.Pooled = default;
            foreach (var (_, near) in strata.OrderBy(other => (Distance(other.Key), other.Key)))
            {
                stratum.Pooled.Add(near.Own);
                if (stratum.Pooled is { Nodes: >= FewestNodes, SpreadingRuns: >= FewestSpreadingRuns })
                {
                    break;
                }
            }
        }
    }

    // About 2 log₂(value / 2^least), for a value clamped between 2^least and 2^most. It is read from the float's biased
    // exponent and first fraction bit, because a library's logarithm may round differently on another platform.
    private static int HalfOctaves(float value, int least, int most) =>
        Math.Clamp((BitConverter.SingleToInt32Bits(value) >> 22) - 2 * (127 + least), 0, 2 * (most - least));

    public sealed class Stratum
    {
        public Totals Own;
        public Totals Pooled;
    }

    public struct Totals
    {
        public double Nodes;
        public double Runs;

        /// <summary>The runs in which mean field expects the seed node to infect someone. Only they inform.</summary>
        public double SpreadingRuns;
        public Regressions Fit;
        public VarianceFloor Chance;
        public VarianceFloor Size;

        public void AddNode(double runs, double spreadingRuns, Regressions fit) =>
            Add(new Totals { Nodes = 1, Runs = runs, SpreadingRuns = spreadingRuns, Fit = fit });

        public void Add(in Totals other)
        {
            Nodes += other.Nodes;
            Runs += other.Runs;
            SpreadingRuns += other.SpreadingRuns;
            Fit = Fit.Plus(other.Fit);
            Chance.Add(other.Chance);
            Size.Add(other.Size);
        }
    }
}
