using System.Runtime.CompilerServices;
using Spreaders.Core.Centralities;

namespace Spreaders.Core.Comparisons;

/// <summary>A column of scores, sorted once so that comparing it with another needs no further sort.</summary>
internal sealed class RankedColumn
{
    /// <summary>Scores this close, relatively, tie: equivalent nodes differ by the order of a solver's sums.</summary>
    private const double Tie = 1e-12;

    /// <summary>The nodes that have a score, lowest first.</summary>
    private readonly int[] order;

    /// <summary>By node: 1 for the lowest score, 2 for the next different one, and 0 for no score.</summary>
    private readonly int[] levels;

    public RankedColumn(double[] scores, bool exact = false)
    {
        order = [.. Enumerable.Range(0, scores.Length).Where(node => !double.IsNaN(scores[node]))];
        var sorted = Array.ConvertAll(order, node => scores[node]);
        Array.Sort(sorted, order);
        levels = new int[scores.Length];
        for (int at = 0, level = 0; at < order.Length; at++)
        {
            level += at == 0 || sorted[at] - sorted[at - 1] > (exact ? 0 : Tie) * Math.Abs(sorted[at]) ? 1 : 0;
            levels[order[at]] = level;
        }
    }

    /// <summary>Compares the two rankings over the nodes that have both scores.</summary>
    public RankAgreement Against(RankedColumn other, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var byOther =
            order.Length == levels.Length ? other.order : Array.FindAll(other.order, node => levels[node] > 0);
        if (byOther.Length == 0 || other.levels[byOther[0]] == other.levels[byOther[^1]])
        {
            return new RankAgreement(null, null);
        }

        var byBoth = CountingSort.By(byOther, levels);
        if (levels[byBoth[0]] == levels[byBoth[^1]])
        {
            return new RankAgreement(null, null);
        }

        var x = LevelsOf(byBoth);
        var y = other.LevelsOf(byBoth);
        var sortedY = other.LevelsOf(byOther);
        return new RankAgreement(KendallTau(x, y, sortedY), TopOverlap(x, y, sortedY));
    }

    /// <summary>By node, how much of it lies in the first places: 1, 0, or a share if it ties at their edge.</summary>
    public double[] TopShares(int places) => [.. levels.Select(Membership(LevelsOf(order), places))];

    /// <summary>τ-b = (concordant − discordant) / √((pairs − ties in x)(pairs − ties in y)), after Knight.</summary>
    /// <remarks>The nodes are sorted by x and then y, so the discordant pairs are the inversions of y.</remarks>
    private static double KendallTau(int[] x, int[] y, int[] sortedY)
    {
        var pairs = (long)x.Length * (x.Length - 1) / 2;
        var tiedX = TiedPairs(x, x);
        var tiedY = TiedPairs(sortedY, sortedY);
        var untied = pairs - tiedX - tiedY + TiedPairs(x, y);
        var tau = (untied - 2 * Inversions(y, sortedY[^1])) / Math.Sqrt((double)(pairs - tiedX) * (pairs - tiedY));
        return Math.Clamp(tau, -1, 1);
    }

    private static long TiedPairs(int[] x, int[] y)
    {
        long pairs = 0,
            run = 0;
        for (var at = 1; at < x.Length; at++)
        {
            pairs += run = x[at] == x[at - 1] && y[at] == y[at - 1] ? run + 1 : 0;
        }

        return pairs;
    }

    // A Fenwick tree counts the earlier entries that are no higher.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Inversions(int[] y, int highest)
    {
        var tree = new int[highest + 1];
        var inversions = 0L;
        for (var at = 0; at < y.Length; at++)
        {
            inversions += at;
            for (var cell = y[at]; cell > 0; cell &= cell - 1)
            {
                inversions -= tree[cell];
            }

            for (var cell = y[at]; cell < tree.Length; cell += cell & -cell)
            {
                tree[cell]++;
            }
        }

        return inversions;
    }

    // Nodes tied at the edge of the top share the places left equally, so that no order of labels earns credit.
    private static Func<int, double> Membership(int[] sorted, int places)
    {
        var edge = sorted[^places];
        var first = Array.IndexOf(sorted, edge);
        var above = Array.LastIndexOf(sorted, edge) + 1;
        var share = (double)(places - (sorted.Length - above)) / (above - first);
        return level =>
            level > edge ? 1
            : level == edge ? share
            : 0;
    }

    private static double TopOverlap(int[] x, int[] y, int[] sortedY)
    {
        var places = (x.Length + 99) / 100;
        var inX = Membership(x, places);
        var inY = Membership(sortedY, places);
        var shared = 0.0;
        for (var at = x.Length - 1; at >= 0 && inX(x[at]) > 0; at--)
        {
            shared += Math.Min(inX(x[at]), inY(y[at]));
        }

        return Math.Min(1, shared / places);
    }

    private int[] LevelsOf(int[] nodes) => Array.ConvertAll(nodes, node => levels[node]);
}
