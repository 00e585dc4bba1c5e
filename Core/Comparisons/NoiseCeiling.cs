using MathNet.Numerics;

namespace Spreaders.Core.Comparisons;

/// <summary>The τ-b to be expected between noisy estimates and the true values behind them.</summary>
/// <remarks>
/// Two nodes whose true values lie z standard errors apart add erf(z/√2) to τ on average. The gaps that are seen are
/// the true ones plus unit normal noise, and taking them for the true ones would give pure noise a τ of 1/2. So the
/// distribution of true gaps is first recovered from those seen, by maximum likelihood on a grid.
/// </remarks>
internal static class NoiseCeiling
{
    /// <summary>With more pairs than this a fixed sample stands for them.</summary>
    private const int MostPairs = 1_000_000;

    /// <summary>The grid of gaps, in standard errors. Its last cell also holds all wider ones.</summary>
    private const int Cells = 81;
    private const double Step = 0.1;
    private const int Iterations = 300;

    /// <summary>Over the nodes that have a value and an error. Null if no two of them differ.</summary>
    public static double? Of(double[] values, double[] errors)
    {
        int[] nodes = [.. Enumerable.Range(0, values.Length).Where(node => !double.IsNaN(values[node] + errors[node]))];
        var seen = new double[Cells];
        var apart = 0.0;
        foreach (var (first, second) in Pairs(nodes.Length))
        {
            var one = nodes[first];
            var other = nodes[second];
            var gap = Math.Abs(values[one] - values[other]);
            var error = double.Hypot(errors[one], errors[other]);

            // A tie with no error is a tie in truth too, and τ-b leaves it out.
            if (gap > 0 || error > 0)
            {
                seen[(int)Math.Min(Cells - 1, gap / error / Step + 0.5)]++;
                apart += gap > 0 ? 1 : 0;
            }
        }

        if (apart == 0)
        {
            return null;
        }

        var net = TrueGaps(seen).Select((pairs, cell) => pairs * SpecialFunctions.Erf(cell * Step / Math.Sqrt(2)));
        return Math.Min(1, net.Sum() / Math.Sqrt(apart * seen.Sum()));
    }

    private static IEnumerable<(int, int)> Pairs(int nodes)
    {
        if ((long)nodes * (nodes - 1) / 2 <= MostPairs)
        {
            return Enumerable.Range(0, nodes).SelectMany(one => Enumerable.Range(0, one), (one, other) => (one, other));
        }

        // A lattice with the golden ratio's step covers the square of pairs more evenly than random draws.
        const double Golden = 0.6180339887498949;
        return Enumerable
            .Range(0, MostPairs)
            .Select(pair => ((int)((long)pair * nodes / MostPairs), (int)(pair * Golden % 1 * nodes)))
            .Where(pair => pair.Item1 != pair.Item2);
    }

    /// <summary>Deconvolves the counts of the gaps seen into those of the true ones, by the EM algorithm.</summary>
    private static double[] TrueGaps(double[] seen)
    {
        var blur = Enumerable.Range(0, Cells).Select(Blur).ToArray();
        var gaps = Enumerable.Repeat(1.0, Cells).ToArray();
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var next = new double[Cells];
            for (var to = 0; to < Cells; to++)
            {
                var expected = Enumerable.Range(0, Cells).Sum(from => gaps[from] * blur[from][to]);
                for (var from = 0; from < Cells && expected > 0; from++)
                {
                    next[from] += seen[to] * gaps[from] * blur[from][to] / expected;
                }
            }

            gaps = next;
        }

        return gaps;
    }

    /// <summary>The chance that a true gap is seen in each cell. The last stands for one far beyond the grid.</summary>
    private static double[] Blur(int from)
    {
        var gap = (from == Cells - 1 ? 2 * from : from) * Step;
        static double Tail(double z) => SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;
        double AtLeast(int cell) =>
            cell == 0 ? 1
            : cell == Cells ? 0
            : Tail((cell - 0.5) * Step - gap) + Tail((cell - 0.5) * Step + gap);

        return [.. Enumerable.Range(0, Cells).Select(to => Math.Max(0, AtLeast(to) - AtLeast(to + 1)))];
    }
}
