using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Studies;

public sealed class CoverageRankingTests
{
    private const double P = 0.6;

    /// <summary>An outbreak reinfects the clique 7 to 10 many times, but reaches more nodes on the path.</summary>
    private static readonly Network PathAndClique = Graphs.Of(
        11,
        [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (7, 8), (7, 9), (7, 10), (8, 9), (8, 10), (9, 10)]
    );

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    // Eleven means, each allowed 4.5 standard errors, give a false alarm in 1 of 13,000 seeds. A wrong order needs an
    // error of a whole tolerance, which is over five standard errors of a settled gap.
    [Fact]
    public void TheRankingIsThatOfTheExactChainAndNotThatOfSize()
    {
        var path = new ExactChain(Graphs.Path(7), P);
        var clique = new ExactChain(Graphs.Complete(4), P);
        double[] exact = [.. path.Coverages(), .. clique.Coverages()];

        var result = Run(new Epidemic(P), new() { RankBy = RankBy.Coverage });

        Assert.Equal(RankBy.Coverage, result.RankedBy);
        Assert.DoesNotContain(Standing.Open, result.Places);
        Assert.All(result.Nodes.Zip(exact), one =>
            Assert.InRange((one.First.Coverage.Value - one.Second) / one.First.Coverage.Error ?? double.NaN, -4.5, 4.5)
        );
        Assert.All(result.Rank().Zip(exact.OrderDescending()), place =>
            Assert.InRange(exact[place.First] / place.Second, 0.99, 1.01)
        );
        Assert.Equal(3, result.Rank()[0]);
        Assert.True(clique.Size(0) > path.Size(3));
        Assert.InRange(result.Rank(RankBy.Size)[0], 7, 10);
    }

    [Fact]
    public void ScoresAreSetAgainstCoverageAndNoTheoryIs()
    {
        var result = Run(new Epidemic(P), new() { RankBy = RankBy.Coverage, Runs = 2000 });
        var comparison = new Comparison(result);

        var fit = comparison.WithTheory(Prediction.Solve(PathAndClique, Theory.Horizon, P, 300, Token), Token);

        Assert.All([fit.Mean, fit.Error, fit.KendallTau], value => Assert.Null(value));
        Assert.Equal(1, comparison.WithScore(node => result.Nodes[node].Coverage.Value, Token).KendallTau!.Value, 9);
    }

    [Fact]
    public void CoverageThatWasNotCountedCannotRank()
    {
        var result = Run(new Epidemic(P), new() { Runs = 10 });

        Assert.Throws<InvalidInputException>(() => result.Rank(RankBy.Coverage));
        Assert.Throws<InvalidInputException>(() => new Comparison(result, RankBy.Coverage));
    }

    [Fact]
    public void TheCoverageOfSirIsItsSize()
    {
        var result = Run(new Epidemic(P) { Model = Model.Sir }, new() { RankBy = RankBy.Coverage, Runs = 1000 });

        Assert.Equal(RankBy.Size, result.RankedBy);
        Assert.Equal(result.Rank(RankBy.Size), result.Rank(RankBy.Coverage));
    }

    private static SimulationResult Run(Epidemic epidemic, SimulationOptions options) =>
        Simulation.Run(PathAndClique, epidemic, options, threads: 1, cancellation: Token);
}
