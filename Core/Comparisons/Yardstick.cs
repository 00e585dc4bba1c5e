using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The influence of every node, to judge rankings by, as <c>spreaders compare</c> does.</summary>
public sealed class Yardstick
{
    /// <summary>So many nodes may have a chance too small to measure. Their pairs are then 2% of all pairs.</summary>
    private const double MostUnmeasured = 0.15;

    private readonly double[] keys;

    /// <summary>Influence less key. The keys for 1 − b are −b, which keeps the order of hubs whose b is tiny.</summary>
    private readonly double offset;
    private readonly double[]? errors;

    /// <summary>Takes one measure of a simulation: by default, the one that ranks it.</summary>
    public Yardstick(SimulationResult result, RankBy by = RankBy.Auto)
    {
        ArgumentNullException.ThrowIfNull(result);
        var measure = result.Resolve(by);
        keys = result.Scores(measure);
        offset = OffsetOf(measure);
        errors = result.Errors(measure);
    }

    /// <summary>Takes each node's −b, duration or size, NaN where it has none, and any standard errors.</summary>
    internal Yardstick(RankBy measure, double[] keys, double[]? errors)
    {
        this.keys = keys;
        offset = OffsetOf(measure);
        this.errors = errors;
    }

    /// <summary>The value of the measure at a node, or null if it has none.</summary>
    public double? Influence(int node) => double.IsNaN(keys[node]) ? null : keys[node] + offset;

    /// <summary>
    /// An estimate of the τ-b that the true influences would reach against these noisy ones. It errs a little low. Null
    /// if the errors are unknown, all nodes tie, or many chances of becoming endemic are too small to be measured.
    /// </summary>
    public double? BestKendallTau() =>
        errors is null || HasUnmeasuredChances(errors) ? null : NoiseCeiling.Of(keys, errors);

    /// <summary>How well a score finds the influential nodes.</summary>
    /// <param name="score">
    /// Gives the score of a node, higher for more influence. Only equal scores tie. Null or NaN leaves the node out.
    /// </param>
    /// <param name="top">How many nodes are the top. Nodes tied at its edge share the places that are left.</param>
    /// <exception cref="InvalidInputException">A score is infinite, or the top is below 1.</exception>
    public Judgement Judge(Func<int, double?> score, int top = Ranking.Leaders)
    {
        ArgumentNullException.ThrowIfNull(score);
        Require.InRange(nameof(top), top, 1, int.MaxValue);
        return Judge(RankedColumn.ScoresOf(score, keys.Length), exact: true, [top])[0];
    }

    /// <summary>For several sizes of the top. Unless scores are exact, those that share 12 digits tie.</summary>
    internal Judgement[] Judge(double[] scores, bool exact, int[] tops)
    {
        int[] shared = [.. Enumerable.Range(0, keys.Length).Where(node => !double.IsNaN(keys[node] + scores[node]))];
        var truth = Array.ConvertAll(shared, node => keys[node]);
        var byTruth = new RankedColumn(truth);
        var byScore = new RankedColumn(Array.ConvertAll(shared, node => scores[node]), exact);
        var tau = byScore.Against(byTruth, CancellationToken.None).KendallTau;

        Judgement At(int top)
        {
            if (tau is null)
            {
                return new Judgement { Nodes = shared.Length, Top = top };
            }

            var best = byTruth.TopShares(top);
            var chosen = byScore.TopShares(top);
            double Total(double[] shares) => shares.Select((share, at) => share * (truth[at] + offset)).Sum();
            var most = Total(best);
            return new Judgement
            {
                Nodes = shared.Length,
                Top = top,
                KendallTau = tau,
                TopOverlap = Math.Min(1, best.Zip(chosen, Math.Min).Sum() / top),
                Imprecision = most > 0 ? Math.Max(0, 1 - Total(chosen) / most) : null,
            };
        }

        return Array.ConvertAll(tops, top => At(Math.Min(top, shared.Length)));
    }

    // A chance within two standard errors of 0 has a far from normal error, which says little about such nodes' order.
    private bool HasUnmeasuredChances(double[] known)
    {
        var unmeasured = known.Where((error, node) => Influence(node) > 0 && Influence(node) < 2 * error);
        return offset > 0 && unmeasured.Count() > MostUnmeasured * keys.Length;
    }

    private static double OffsetOf(RankBy measure) => measure == RankBy.Endemic ? 1 : 0;
}
