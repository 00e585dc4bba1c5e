using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>
/// Gives more runs to the contenders, the nodes whose noise keeps a leading place open, until none is left, the
/// budget is spent, or it plainly cannot settle anything.
/// </summary>
/// <remarks>
/// Runs come in series of fixed lengths, 100 · 3^k for series k, so that a later run can reuse them. Each round takes
/// the shortest series that any contender needs, because cheap runs may well remove the need for costly ones. Where one
/// sample serves all contenders, a round costs the same for any number of them, so all take the longest.
/// </remarks>
internal sealed class SequentialSampling(Setup setup, Tuning tuning, Estimator estimator, StoredSums sums)
{
    /// <summary>Bounds the list of rounds that a run stores.</summary>
    private const int MostRounds = 100;

    // Series k ≥ 1 has BaseRuns · SeriesGrowth^k runs. Series 0 is the first stage, which has its own number.
    // The last, RankingAndSelection.MostSeries, is just below the kernel's limit of 2^40 runs.
    private const long BaseRuns = 100;
    private const int SeriesGrowth = 3;

    /// <summary>A node's next series has at least this many times its runs so far, to cut its error clearly.</summary>
    private const double LeastIncrease = 1.5;

    /// <summary>So many of the nodes with the lowest b are followed up, to see if any may become endemic.</summary>
    private const int EndemicCandidates = 20;

    /// <summary>In the estimate of the budget needed, every contender at least doubles its runs.</summary>
    private const double LeastFactor = 2;

    /// <summary>Series grow in threes, so a contender may end with this many times the runs that it needs.</summary>
    private const double Overshoot = 3;

    private int rounds;
    private long spent;

    private RankBy RankedBy => Endemicity.Resolve(setup.Options.RankBy, estimator.Nodes, estimator.Pooled);

    /// <summary>Takes in the rounds that are stored, and returns the first that is not, or null at the end.</summary>
    public Round? Next()
    {
        while (WantedRound() is { Rows: { } contenders } round)
        {
            var missing = Array.FindAll(contenders, node => !sums.Has(round.Series, node));
            if (missing.Length > 0)
            {
                return round with { Rows = missing, WorkPerRun = missing.Average(WorkPerRun) };
            }

            long infections = 0;
            foreach (var (node, tally, index) in sums.Read(round.Series, contenders))
            {
                estimator.Add(node, tally, index);
                infections += (long)tally.Rows[index].Infections;
            }

            spent += tuning.ContendersShare ? (long)(round.Runs * tuning.SampleWork) : infections;
            rounds++;
        }

        return null;
    }

    public SimulationResult Result()
    {
        var rankedBy = RankedBy;
        var look = Look.At(setup, estimator, rankedBy);
        var more = Cost(look.Contenders, one => Math.Max(LeastFactor, one.Factor) * Overshoot * RunsSoFar(one.Node));

        // Nothing tells how many runs a node needs if none of its outbreaks has died out yet.
        var isUnknown = rankedBy != RankBy.Endemic && look.Contenders.Any(one => estimator.Finite(one.Node) == 0);
        var canTell = look.Places.Contains(Standing.Open) && double.IsFinite(more) && !isUnknown;
        var selection = new SelectionResult(rankedBy, look.Places, rounds, spent, canTell ? spent + more : null)
        {
            Rivals = look.Rivals,
            Unmeasured = look.LacksMargins ? look.Contenders.Length : 0,
        };
        return estimator.Result(tuning.Threshold == Kernel.NoThinning ? null : tuning.Threshold, selection);
    }

    private static long RunsOf(int series) => series == 0 ? BaseRuns : SeriesGrowth * RunsOf(series - 1);

    private Round? WantedRound()
    {
        if (rounds == MostRounds)
        {
            return null;
        }

        var rankedBy = RankedBy;
        var look = Look.At(setup, estimator, rankedBy);
        var contenders = IsHopeless(look) ? [] : look.Contenders.Select(one => one.Node);
        if (setup.Options.RankBy == RankBy.Auto && rankedBy == RankBy.Size)
        {
            contenders = PossiblyEndemic().Union(contenders);
        }

        var leastSeries = tuning.ContendersShare ? contenders.Select(NextSeries).DefaultIfEmpty().Max() : 0;
        return contenders
            .GroupBy(node => Math.Max(leastSeries, NextSeries(node)))
            .Where(group => group.Key <= RankingAndSelection.MostSeries)
            .OrderBy(group => group.Key)
            .Select(group => WithinBudget(group.Key, group))
            .FirstOrDefault(round => round.Rows is not []);
    }

    /// <summary>Whether the budget cannot even give every node a margin, so that runs would settle nothing.</summary>
    private bool IsHopeless(Look look)
    {
        double RunsForMargin(Contender one) =>
            Math.Max(RunsOf(NextSeries(one.Node)), (one.Factor - 1) * RunsSoFar(one.Node));
        return look.LacksMargins && Cost(look.Contenders, RunsForMargin) > setup.Options.Budget - spent;
    }

    /// <summary>The infections that it takes to give each contender so many more runs.</summary>
    private double Cost(Contender[] contenders, Func<Contender, double> runs)
    {
        var costs = contenders.Select(one => runs(one) * WorkPerRun(one.Node));
        return tuning.ContendersShare ? costs.DefaultIfEmpty().Max() : costs.Sum();
    }

    private long RunsSoFar(int node) => estimator.Nodes[node].Runs;

    /// <summary>The nodes whose further runs could change the automatic measure from size to 1 − b.</summary>
    private IEnumerable<int> PossiblyEndemic() =>
        Ranking
            .First(EndemicCandidates, setup.Network, node => (-estimator.Nodes[node].B, 0))
            .Where(node => Endemicity.IsInDoubt(estimator.Nodes[node]));

    private int NextSeries(int node)
    {
        var series = 1;
        while (RunsOf(series) < LeastIncrease * RunsSoFar(node))
        {
            series++;
        }

        return series;
    }

    private double WorkPerRun(int node) =>
        tuning.ContendersShare ? tuning.SampleWork : (double)estimator.Work(node) / RunsSoFar(node);

    /// <summary>A round of as many contenders, from the first, as the rest of the budget pays for.</summary>
    private Round WithinBudget(int series, IEnumerable<int> contenders)
    {
        var runs = RunsOf(series);
        var left = (double)setup.Options.Budget - spent;
        List<int> paidFor = [];
        foreach (var node in contenders.Take(Round.MostRows))
        {
            var sharesPaidSamples = tuning.ContendersShare && paidFor.Count > 0;
            left -= sharesPaidSamples ? 0 : WorkPerRun(node) * runs;
            if (left < 0)
            {
                break;
            }

            paidFor.Add(node);
        }

        return new Round(series, 0, runs, [.. paidFor.Order()]);
    }
}
