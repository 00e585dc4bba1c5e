namespace Spreaders.Core.Estimates;

/// <summary>Each node's b and size with the control variates subtracted, and their standard errors.</summary>
/// <remarks>
/// No run helps to fit the coefficients that are applied to it, so b stays exactly unbiased. In the first stage they
/// are fitted on the other nodes of the node's stratum. Later its own earlier rounds join in, and soon outweigh those.
/// </remarks>
internal sealed class ControlVariateEstimates
{
    /// <summary>In later rounds the stratum's fit weighs as much as this many runs of the node's own.</summary>
    private const double RunsOfStratum = 3000;

    private readonly Strata strata = new();
    private readonly Entry[] entries;
    private Residuals pooled;

    /// <summary>The first pass over the first stage: puts each node in its stratum, and fits β and β′.</summary>
    public ControlVariateEstimates(int nodes, IEnumerable<Tally> firstStage)
    {
        entries = new Entry[nodes];
        foreach (var tally in firstStage)
        {
            for (var index = 0; index < tally.Rows.Length; index++)
            {
                ref var sums = ref tally.Controls![index];
                ref var entry = ref entries[tally.Batch.Row(index)];
                var b = 1 / (1.0 + sums.Odds);
                entry.Stratum = strata.Of(sums);
                entry.ChanceScale = b * (1 - b);
                entry.SizeScale = b * sums.Excess;
                entry.Fit = new Covariances(new RowTotals(tally.Rows[index], tally.Runs), sums.Values).Regressions;
                var spreadingRuns = tally.Runs * Math.Clamp(sums.Excess, 1 - b, 1);
                entry.Stratum.Own.AddNode(tally.Runs, spreadingRuns, entry.Fit);
            }
        }

        strata.Pool();
    }

    /// <summary>The second pass: subtracts the controls from one node's sums.</summary>
    public void AddFirstStage(int node, in RowTotals totals, in ControlSums sums)
    {
        ref var entry = ref entries[node];
        var terms = sums.Values;
        var fitOfOthers = entry.Stratum.Pooled.Fit.Plus(entry.Fit, -1);
        var residuals = new Covariances(totals, terms).Residuals(fitOfOthers);
        entry.Residuals = residuals;
        pooled.Add(residuals);
        var freedom = totals.Runs - 1;
        ref var stratum = ref entry.Stratum.Own;
        stratum.Chance.Add(VarianceFloor.Of(entry.ChanceScale * freedom, residuals.ChanceSquares, terms.UU, terms.U4));
        stratum.Size.Add(VarianceFloor.Of(entry.SizeScale * freedom, residuals.SizeSquares, terms.WW, terms.W4));
    }

    /// <summary>Ends the second pass. Returns the pooled estimate, with the controls taken off b and size.</summary>
    public PooledEstimate CloseFirstStage(PooledEstimate plain, long runs)
    {
        strata.Pool();
        var avalanches = (double)entries.Length * runs;
        var bessel = runs / (runs - 1.0);
        var b = new Mean(
            Math.Clamp(pooled.Chance / avalanches, 0, 1),
            Math.Sqrt(Math.Max(0, pooled.ChanceSquares) * bessel) / avalanches
        );
        var size = Size(pooled, pooled.SizeSquares * bessel, plain.Size);
        return new PooledEstimate(b, plain.Duration, size, plain.Coverage);
    }

    /// <summary>Adds a node's runs of a later round.</summary>
    public void Add(int node, in RowTotals totals, in ControlSums sums)
    {
        ref var entry = ref entries[node];
        var stratum = entry.Stratum.Pooled;
        var fitSoFar = entry.Fit.Plus(stratum.Fit, Math.Min(1, RunsOfStratum / stratum.Runs));
        var more = new Covariances(totals, sums.Values);
        entry.Residuals.Add(more.Residuals(fitSoFar));
        entry.Fit = entry.Fit.Plus(more.Regressions);
    }

    /// <summary>A node's plain estimate, with its b and size replaced.</summary>
    public NodeEstimate Refine(int node, NodeEstimate plain)
    {
        ref var entry = ref entries[node];
        ref var stratum = ref entry.Stratum.Pooled;
        var residuals = entry.Residuals;
        double runs = plain.Runs;
        var bessel = runs / (runs - 1);
        var sizeSquares = stratum.Size.Raise(residuals.SizeSquares * bessel, entry.SizeScale * runs);
        var estimate = plain with { Size = Size(residuals, sizeSquares, plain.Size) };
        var isPlainCount = stratum.Fit.Chance.Coefficient == 0;
        var squares = isPlainCount
            ? stratum.Chance.RaiseCount(residuals.ChanceSquares * bessel, entry.ChanceScale * runs)
            : stratum.Chance.Raise(residuals.ChanceSquares * bessel, entry.ChanceScale * runs);

        // If neither the node nor its stratum shows any variance, the score interval of the plain count stays.
        return squares > 0 ? estimate.WithChance(residuals.Chance / runs, Math.Sqrt(squares) / runs) : estimate;
    }

    // A ratio whose denominator is within two standard errors of zero can be anything, so the plain mean stays then.
    private static Mean Size(in Residuals residuals, double squares, Mean plain) =>
        plain.Error is not null && residuals.Denominator > 2 * Math.Sqrt(Math.Max(0, residuals.DenominatorSquares))
            ? new Mean(Math.Max(1, residuals.Size), Math.Sqrt(squares) / residuals.Denominator)
            : plain;

    private struct Entry
    {
        public Strata.Stratum Stratum;

        /// <summary>The variance of a run is taken to be proportional to these, which come from mean field.</summary>
        public double ChanceScale,
            SizeScale;
        public Regressions Fit;
        public Residuals Residuals;
    }
}
