using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>Gives more runs to the nodes that keep a leading place open, until none does or the budget is spent.</summary>
/// <remarks>
/// Series k of a node has 100 · 3^k runs, and a node's next is the first with over 1.5 times all that it has. Each round
/// takes the lowest series that anyone needs: cheap runs come first, and they may well remove the need for dear ones.
/// Where one sample serves all contenders, a round costs the same for any number of them, and all take the highest.
/// </remarks>
internal sealed class SequentialSampling(Setup setup, Tuning tuning, Estimator estimator, StoredSums ledger)
{
    private const int MostRounds = 100;
    private const int MostSeries = 21;

    /// <summary>So many of the likeliest nodes are followed up to see whether any has a real chance of becoming endemic.</summary>
    private const int Suspects = 20;

    /// <summary>Tripling overshoots, and a close pair may need a look more than the estimate.</summary>
    private const double Overshoot = 3;

    private int rounds;
    private long spent;

    private SimulationOptions Options => setup.Options;

    /// <summary>The next round that the ledger lacks, or null at the end.</summary>
    public Round? Next()
    {
        while (Options.Top is not null && Wanted() is { Seeds: { } seeds } round)
        {
            if (Array.FindAll(seeds, node => !ledger.Has(round.Series, node)) is [_, ..] missing)
            {
                return round with { Seeds = missing, WorkPerRun = missing.Average(WorkPerRun) };
            }

            foreach (var node in ledger.InStoredOrder(round.Series, seeds))
            {
                var (tally, row) = ledger.Read(round.Series, node);
                estimator.Add(node, tally, row);
                spent += tuning.ContendersShare ? 0 : (long)tally.Nodes[row].Infections;
            }

            spent += tuning.ContendersShare ? (long)(round.Runs * tuning.SampleWork) : 0;
            rounds++;
        }

        return null;
    }

    public SimulationResult Result(int? threshold)
    {
        var measure = Measure();
        var contest = new RankingAndSelection(setup, estimator.Nodes, measure);
        var costs = contest.Needs.Select(need =>
            Math.Max(2, need.Factor) * Overshoot * estimator.Nodes[need.Node].Runs * WorkPerRun(need.Node)
        );
        var more = tuning.ContendersShare ? costs.DefaultIfEmpty().Max() : costs.Sum();
        var needed = contest.Places.Contains(Standing.Open) && double.IsFinite(more) ? spent + more : (double?)null;
        return estimator.Result(threshold, new SelectionResult(measure, contest.Places, rounds, spent, needed));
    }

    private static long RunsOf(int series) => Enumerable.Range(0, series).Aggregate(100L, (runs, _) => 3 * runs);

    private RankBy Measure() => Endemicity.Resolve(Options.RankBy, estimator.Nodes, estimator.Pooled);

    private Round? Wanted()
    {
        var measure = Measure();
        var needy = new RankingAndSelection(setup, estimator.Nodes, measure).Needs.Select(need => need.Node);
        needy = Options.RankBy == RankBy.Auto && measure == RankBy.Size ? Doubtful().Union(needy) : needy;
        var highest = tuning.ContendersShare ? needy.Select(SeriesOf).DefaultIfEmpty().Max() : 0;
        var bySeries = needy
            .GroupBy(node => Math.Max(highest, SeriesOf(node)))
            .Where(group => group.Key <= MostSeries)
            .OrderBy(group => group.Key);
        return rounds < MostRounds
            ? bySeries.Select(group => Affordable(group.Key, group)).FirstOrDefault(round => round.Seeds is not [])
            : null;
    }

    private IEnumerable<int> Doubtful() =>
        Ranking
            .First(Suspects, setup.Network, node => (-estimator.Nodes[node].B, 0))
            .Where(node => Endemicity.IsInDoubt(estimator.Nodes[node]));

    private int SeriesOf(int node)
    {
        var series = 1;
        for (var runs = RunsOf(1); runs < 1.5 * estimator.Nodes[node].Runs; runs *= 3)
        {
            series++;
        }

        return series;
    }

    private double WorkPerRun(int node) =>
        tuning.ContendersShare ? tuning.SampleWork : (double)estimator.Work(node) / estimator.Nodes[node].Runs;

    private Round Affordable(int series, IEnumerable<int> needy)
    {
        var runs = RunsOf(series);
        var left = (double)Options.Budget - spent;
        var seeds = needy
            .TakeWhile(
                (node, place) => (left -= tuning.ContendersShare && place > 0 ? 0 : WorkPerRun(node) * runs) >= 0
            )
            .Take(Round.MostSeeds);
        return new Round(series, 0, runs, [.. seeds.Order()]);
    }
}
