using System.Runtime.CompilerServices;
using Spreaders.Core.Centralities;

namespace Spreaders.Core.Comparisons;

/// <summary>A column of scores, sorted once so that comparing it with another needs no further sort.</summary>
internal sealed class RankedColumn
{
    /// <summary>Scores within this share of each other tie, since a solver rounds equivalent nodes apart.</summary>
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
        var tie = exact ? 0 : Tie;
        for (int at = 0, level = 0; at < order.Length; at++)
        {
            var isHigher = at == 0 || sorted[at] - sorted[at - 1] > tie * Math.Abs(sorted[at]);
            level += isHigher ? 1 : 0;
            levels[order[at]] = level;
        }
    }

    /// <summary>A caller's score of every node, with NaN where it has none.</summary>
    /// <exception cref="InvalidInputException">A score is infinite.</exception>
    public static double[] ScoresOf(Func<int, double?> score, int nodes)
    {
        ArgumentNullException.ThrowIfNull(score);
        double[] scores = [.. Enumerable.Range(0, nodes).Select(node => score(node) ?? double.NaN)];
        var infinite = Array.FindIndex(scores, double.IsInfinity);
        return infinite < 0
            ? scores
            : throw new InvalidInputException(
                $"The score of node number {infinite} is infinite. Give a finite score, or null to leave the node out."
            );
    }

    /// <summary>Compares the two rankings over the nodes that have both scores.</summary>
    public RankAgreement Against(RankedColumn other, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var byOther = Array.FindAll(other.order, node => levels[node] > 0);
        var byBoth = CountingSort.By(byOther, levels);
        if (other.AllTie(byOther) || AllTie(byBoth))
        {
            return new RankAgreement();
        }

        var x = LevelsOf(byBoth);
        var y = other.LevelsOf(byBoth);
        var sortedY = other.LevelsOf(byOther);
        return new RankAgreement { KendallTau = KendallTau(x, y, sortedY), TopOverlap = TopOverlap(x, y, sortedY) };
    }

    /// <summary>Whether so many nodes have a score, and the scores are not all the same.</summary>
    public bool CanPick(int places) => order.Length >= places && !AllTie(order);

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
        var pairs = 0L;
        var equalBefore = 0L;
        for (var at = 1; at < x.Length; at++)
        {
            equalBefore = x[at] == x[at - 1] && y[at] == y[at - 1] ? equalBefore + 1 : 0;
            pairs += equalBefore;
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

    /// <summary>The share that the top 1% of x, rounded up to whole nodes, has in common with that of y.</summary>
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

    private bool AllTie(int[] sorted) => sorted is [] || levels[sorted[0]] == levels[sorted[^1]];

    private int[] LevelsOf(int[] nodes) => Array.ConvertAll(nodes, node => levels[node]);
}
