namespace Spreaders.Core.Estimates;

/// <summary>Takes the guide's martingales off each node's b and size, and gives both an error that can be trusted.</summary>
/// <remarks>
/// No run helps to choose the coefficients that are applied to it, so b stays exactly unbiased. In the opening round
/// they come from the node's <see cref="Strata"/>. Later its own earlier rounds join in, and soon outweigh them.
/// </remarks>
internal sealed class ControlVariateEstimates
{
    /// <summary>The peers count for as much as this many runs of the node's own.</summary>
    private const double PeerRuns = 3000;

    private readonly Strata peers = new();
    private readonly Entry[] entries;
    private Residuals pooled;

    public ControlVariateEstimates(int nodes, IEnumerable<Tally> opening)
    {
        entries = new Entry[nodes];
        foreach (var tally in opening)
        {
            for (var row = 0; row < tally.Nodes.Length; row++)
            {
                ref var sums = ref tally.Controls![row];
                ref var entry = ref entries[tally.Batch.Seed(row)];
                var finite = 1 / (1.0 + sums.Odds);
                entry.Cell = peers.Of(sums);
                entry.ChanceScale = finite * (1 - finite);
                entry.SizeScale = finite * sums.Excess;
                entry.Slopes = new Covariances(new NodeTotals(tally.Nodes[row], tally.Runs), sums.Values).Slopes;
                var spreading = tally.Runs * Math.Clamp(sums.Excess, 1 - finite, 1);
                entry.Cell.Own.Add(
                    new()
                    {
                        Nodes = 1,
                        Runs = tally.Runs,
                        Spreading = spreading,
                        Slopes = entry.Slopes,
                    }
                );
            }
        }

        peers.Pool();
    }

    public void Open(int node, in NodeTotals totals, in ControlSums sums)
    {
        ref var entry = ref entries[node];
        var others = entry.Cell.Pooled.Slopes.Plus(entry.Slopes, -1);
        var terms = sums.Values;
        var left = entry.Residuals = new Covariances(totals, terms).Less(
            others.Chance.Coefficient,
            others.Size.Coefficient
        );
        pooled.Add(left);
        entry.Cell.Own.Add(
            new()
            {
                Chance = VarianceFloor.Of(entry.ChanceScale * (totals.Runs - 1), left.ChanceSquares, terms.UU, terms.U4),
                Size = VarianceFloor.Of(entry.SizeScale * (totals.Runs - 1), left.SizeSquares, terms.WW, terms.W4),
            }
        );
    }

    /// <summary>Returns the pooled estimate, with guided b and size.</summary>
    public PooledEstimate CloseOpening(PooledEstimate plain, long runs)
    {
        peers.Pool();
        var avalanches = (double)entries.Length * runs;
        var bessel = runs / (runs - 1.0);
        var b = new Mean(
            Math.Clamp(pooled.Chance / avalanches, 0, 1),
            Math.Sqrt(Math.Max(0, pooled.ChanceSquares) * bessel) / avalanches
        );
        return new PooledEstimate(
            b,
            plain.Duration,
            Size(pooled, pooled.SizeSquares * bessel, plain.Size),
            plain.Coverage
        );
    }

    public void Add(int node, in NodeTotals totals, in ControlSums sums)
    {
        ref var entry = ref entries[node];
        var known = entry.Slopes.Plus(entry.Cell.Pooled.Slopes, Math.Min(1, PeerRuns / entry.Cell.Pooled.Runs));
        var more = new Covariances(totals, sums.Values);
        entry.Residuals.Add(more.Less(known.Chance.Coefficient, known.Size.Coefficient));
        entry.Slopes = entry.Slopes.Plus(more.Slopes);
    }

    public NodeEstimate Refine(int node, NodeEstimate plain)
    {
        ref var entry = ref entries[node];
        var left = entry.Residuals;
        var runs = (double)plain.Runs;
        var bessel = runs / (runs - 1);
        var sizeSquares = entry.Cell.Pooled.Size.Raise(left.SizeSquares * bessel, entry.SizeScale * runs);
        var estimate = plain with { Size = Size(left, sizeSquares, plain.Size) };
        var scatter = entry.Cell.Pooled.Chance;
        var own = left.ChanceSquares * bessel;
        var exposure = entry.ChanceScale * runs;
        var isCount = entry.Cell.Pooled.Slopes.Chance.Coefficient == 0;
        var squares = isCount ? scatter.RaiseCount(own, exposure) : scatter.Raise(own, exposure);

        // With no scatter to go by, in the node or its peers, the score interval of the plain count stays.
        return squares > 0 ? estimate.WithChance(left.Chance / runs, Math.Sqrt(squares) / runs) : estimate;
    }

    // A ratio whose denominator is not clear of zero can be anything, so the plain mean stays then.
    private static Mean Size(in Residuals left, double squares, Mean plain) =>
        plain.Error is not null && left.Bottom > 2 * Math.Sqrt(Math.Max(0, left.BottomSquares))
            ? new Mean(Math.Max(1, left.Size), Math.Sqrt(squares) / left.Bottom)
            : plain;

    private struct Entry
    {
        public Strata.Stratum Cell;
        public double ChanceScale,
            SizeScale;
        public Slopes Slopes;
        public Residuals Residuals;
    }
}
