using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Comparisons;

/// <summary>Seeds are fixed. Under other seeds each statistical test would fail less than 1% of the time.</summary>
public sealed class ComparisonTests
{
    /// <summary>A thousand small stars, on which the pair theory is exact.</summary>
    private static readonly Network Stars = Shapes.Beside([
        .. Enumerable.Range(0, 1000).Select(star => Graphs.Star(2 + star % 4)),
    ]);

    [Theory]
    [InlineData(RankBy.Endemic)]
    [InlineData(RankBy.Duration)]
    [InlineData(RankBy.Size)]
    public void NoiseIsNotBlamedOnAnExactTheoryAndDoesNotHideAWrongOne(RankBy measure)
    {
        var (agreement, findings) = Compare(Stars, 0.5, new() { Runs = 100, MaxSteps = 8 }, measure);

        var (pair, horizon) = (agreement.Theories["pair"].Of(measure), agreement.Theories["horizon"].Of(measure));
        Assert.Equal((true, false), (pair.WithinNoise, horizon.WithinNoise));
        Close.To(pair.Noise ?? 0, pair.NodeError, 0.05);
        Assert.InRange(pair.MeanError ?? 1, -0.015, 0.015);
        Assert.Equal("pair", agreement.ClosestTheory);
        Assert.Equal((Closeness.Close, null), (findings.Theory?.Closeness, findings.Theory?.EndemicMiss));
    }

    [Fact]
    public void AKnownErrorIsRecoveredFromUnderTheNoise()
    {
        var exact = Theory.Pair.At(Stars, 0.4);
        var inflated = new Prediction(Theory.Qmf, exact.Bs, exact.Durations, [.. exact.Sizes.Select(s => 1.1 * s)], []);
        var result = Simulate(Stars, 0.4, new() { Runs = 100, Plain = true });

        var fit = new Comparison(result, RankBy.Size).WithTheory(inflated, TestContext.Current.CancellationToken);

        Assert.InRange(fit.NodeError ?? 0, 0.14, 0.2);
        Assert.InRange(fit.ExcessError ?? 0, 0.09, 0.11);
        Assert.InRange(fit.MeanError ?? 0, 0.09, 0.11);
    }

    [Fact]
    public void OnCliquesNoTheoryIsClose()
    {
        var caves = Shapes.Read("caves.txt");

        var (agreement, findings) = Compare(caves, 1.3 / caves.LargestEigenvalue, new() { Runs = 20 });

        Assert.Equal(Closeness.Far, findings.Theory?.Closeness);
        Assert.All(["qmf", "horizon", "pair"], name =>
            Assert.InRange(agreement.Theories[name].Endemic.Mean ?? 0, 0.4, 0.5)
        );
    }

    [Theory]
    [InlineData(0.9, false)]
    [InlineData(1.1, true)]
    [InlineData(1.5, false)]
    public void TheCutOffMattersOnlyNearTheThreshold(double lambda, bool warned)
    {
        var network = Shapes.Read("ucm-10000-2.25.txt.gz");
        var result = Simulate(network, lambda / network.LargestEigenvalue, new() { Runs = 5 });

        var (_, findings) = Compare(result, RankBy.Auto);

        Assert.Equal(warned, findings is { HasLateOutbreaks: true, CutOff.IsStillFalling: true });
    }

    [Fact]
    public void TheLateShareMatchesTheGeometricDurationsOfOneEdge()
    {
        static double Steps(int first) => Enumerable.Range(first, 7 - first).Sum(t => t * Math.Pow(0.7, t));

        var (agreement, _) = Compare(Graphs.Path(2), 0.7, new() { Runs = 200_000, MaxSteps = 6 });

        Close.To(Steps(4) / Steps(1), agreement.LateShare, 0.015);
    }

    [Fact]
    public void TheTopRanksSeparateWithEnoughRuns()
    {
        var network = Shapes.Beside([.. Enumerable.Range(4, 12).Select(leaves => Graphs.Star(2 * leaves))]);

        var (few, _) = Compare(network, 0.05, new() { Runs = 20, Plain = true });
        var (many, _) = Compare(network, 0.05, new() { Runs = 20_000 });

        Assert.Equal(new TopRanks(10, 10, true, 0), many.TopRanks);
        Assert.InRange(few.TopRanks.Separated ?? -1, 0, 3);
        Assert.Equal((1, 1), (many.Centralities["degree"].Size.TopOverlap, many.Measures["duration_size"].TopOverlap));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(90)]
    public void TheBestCentralityIsTheOneThatFindsTheLeaders(int stars)
    {
        // The clique's ten nodes lead. Some stars' centres have higher degrees, and degree orders all the rest.
        var network = Shapes.Beside([
            Graphs.Complete(10),
            .. Enumerable.Range(0, stars).Select(star => Graphs.Star(2 + star % 12)),
        ]);

        var (agreement, findings) = Compare(Simulate(network, 0.1, new() { Runs = 1000 }), RankBy.Size);

        var byTau = agreement.Centralities.MaxBy(centrality => centrality.Value.Size.KendallTau).Key;
        Assert.Equal("degree", byTau);
        Assert.InRange(agreement.LeadersFound!.Centralities["degree"], 0, 5);
        Assert.Equal((10, 10), (findings.Centrality?.Found, findings.Centrality?.Leaders));
    }

    [Fact]
    public void ATheoryThatDivergesIsNotJudgedByItsOtherComponents()
    {
        var network = Shapes.Beside(Graphs.Ring(6), Graphs.Path(2));

        var (agreement, findings) = Compare(Simulate(network, 0.5, new()), RankBy.Size, Theory.Qmf.At(network, 0.5));

        Assert.Equal((null, null), (agreement.ClosestTheory, agreement.Theories["qmf"].Size.MeanError));
        Assert.Equal((1, null), (findings.TheoriesAsked, findings.Theory));
    }

    [Fact]
    public void AScoreIsJudgedOnTheNodesThatHaveOne()
    {
        var result = Simulate(Stars, 0.4, new() { Runs = 20 });
        var comparison = new Comparison(result, RankBy.Size);
        double? Tau(Func<int, double?> score) =>
            comparison.WithScore(score, TestContext.Current.CancellationToken).KendallTau;

        Assert.Equal(1, Tau(node => node % 3 == 0 ? null : result.Nodes[node].Size.Value));
        Assert.Equal(-1, Tau(node => -result.Nodes[node].Size.Value));
        Assert.Null(Tau(_ => 7));
        Assert.Null(Tau(_ => null));
        Assert.Contains("number 0 is infinite", Assert.Throws<InvalidInputException>(() => Tau(n => 1.0 / n)).Message);
    }

    [Fact]
    public void APredictionForAnotherNetworkIsRefused()
    {
        var comparison = new Comparison(Simulate(Graphs.Path(3), 0.3, new()));

        var refusal = Assert.Throws<InvalidInputException>(() =>
            comparison.WithTheory(Theory.Pair.At(Graphs.Path(2), 0.3), TestContext.Current.CancellationToken)
        );

        Assert.Contains("has 2 nodes and the simulation 3", refusal.Message);
    }

    private static SimulationResult Simulate(Network network, double p, SimulationOptions options) =>
        Simulation.Run(network, p, options, threads: 1, cancellation: TestContext.Current.CancellationToken);

    private static (Agreement, Findings) Compare(
        Network network,
        double p,
        SimulationOptions options,
        RankBy by = RankBy.Auto
    ) =>
        Compare(
            Simulate(network, p, options),
            by,
            [.. TheoryNames.Of(Model.Sis).Select(t => t.At(network, p, options.MaxSteps))]
        );

    private static (Agreement, Findings) Compare(SimulationResult result, RankBy by, params Prediction[] predictions)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var centralities = CentralityTable.Compute(result.Network, cancellation);
        var agreement = Agreement.Of(result, by, predictions, centralities, cancellation);
        return (agreement, Findings.Of(agreement, result));
    }
}
