using System.Text.Json;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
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
        var agreement = Compare(Stars, 0.5, new() { Runs = 100, MaxSteps = 8 }, measure);

        var (pair, horizon) = (agreement.Theories["pair"].Of(measure), agreement.Theories["horizon"].Of(measure));
        Assert.Equal((true, false), (pair.WithinNoise, horizon.WithinNoise));
        Close.To(pair.Noise ?? 0, pair.NodeError, 0.05);
        Assert.InRange(pair.MeanError ?? 1, -0.015, 0.015);
        Assert.Equal("pair", agreement.ClosestTheory);
        Assert.Contains("within the sampling noise", agreement.Verdict[0]);
        Assert.DoesNotContain(agreement.Warnings, warning => warning.Contains("theor"));
    }

    [Fact]
    public void AKnownErrorIsRecoveredFromUnderTheNoise()
    {
        var exact = Theory.Pair.At(Stars, 0.4);
        var inflated = new Prediction(Theory.Qmf, exact.Bs, exact.Durations, [.. exact.Sizes.Select(s => 1.1 * s)], []);

        var fit = Compare(Simulate(Stars, 0.4, new() { Runs = 100 }), RankBy.Size, inflated).Theories["qmf"].Size;

        Assert.InRange(fit.NodeError ?? 0, 0.14, 0.2);
        Assert.InRange(fit.ExcessError ?? 0, 0.09, 0.11);
        Assert.InRange(fit.MeanError ?? 0, 0.09, 0.11);
    }

    [Fact]
    public void OnCliquesNoTheoryIsClose()
    {
        var caves = Shapes.Read("caves.txt");

        var agreement = Compare(caves, 1.3 / caves.LargestEigenvalue, new() { Runs = 20 });

        Assert.Contains(agreement.Warnings, warning => warning.Contains("No theory asked for is close"));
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

        var agreement = Compare(Simulate(network, lambda / network.LargestEigenvalue, new() { Runs = 5 }), RankBy.Auto);

        Assert.Equal(warned, agreement.Warnings.Any(warning => warning.Contains("cut-off of 300 steps")));
    }

    [Fact]
    public void TheLateShareMatchesTheGeometricDurationsOfOneEdge()
    {
        static double Steps(int first) => Enumerable.Range(first, 7 - first).Sum(t => t * Math.Pow(0.7, t));

        var agreement = Compare(Graphs.Path(2), 0.7, new() { Runs = 200_000, MaxSteps = 6 });

        Close.To(Steps(4) / Steps(1), agreement.LateShare, 0.015);
    }

    [Fact]
    public void TheTopRanksSeparateWithEnoughRuns()
    {
        var network = Shapes.Beside([.. Enumerable.Range(4, 12).Select(leaves => Graphs.Star(2 * leaves))]);

        var few = Compare(network, 0.05, new() { Runs = 20 });
        var many = Compare(network, 0.05, new() { Runs = 20_000 });

        Assert.Equal(new TopRanks(10, 10, true, 0), many.TopRanks);
        Assert.EndsWith("the top 10 ranks can be told apart.", many.Verdict[^1]);
        Assert.InRange(few.TopRanks.Separated ?? -1, 0, 3);
        Assert.Contains("be told apart: ", few.Verdict[^1]);
        Assert.Equal((1, 1), (many.Centralities["degree"].Size.TopOverlap, many.Measures["duration_size"].TopOverlap));
    }

    [Fact]
    public void ATheoryThatDivergesIsNotJudgedByItsOtherComponents()
    {
        var network = Shapes.Beside(Graphs.Ring(6), Graphs.Path(2));

        var agreement = Compare(Simulate(network, 0.5, new()), RankBy.Size, Theory.Qmf.At(network, 0.5));

        Assert.Equal((null, null), (agreement.ClosestTheory, agreement.Theories["qmf"].Size.MeanError));
        Assert.Contains("No theory asked for gives the size", Assert.Single(agreement.Warnings));
    }

    [Fact]
    public void DegenerateRunsGiveWordsAndNullsThatSurviveJson()
    {
        var cases =
            from network in new[] { Graphs.Path(2), Graphs.Ring(12), Graphs.Of(4, (0, 1), (1, 2)) }
            from p in (double[])[0, 0.5, 0.97, 1]
            from runs in (int[])[1, 2, 50]
            from measure in Enum.GetValues<RankBy>()
            let result = Simulate(network, p, new() { Runs = runs })
            from agreement in new[] { Compare(result, measure), Compare(network, p, result.Options, measure) }
            select agreement;

        Assert.All(cases, agreement =>
        {
            // The serialiser throws on NaN and infinity.
            var json = JsonSerializer.Serialize(agreement);
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<Agreement>(json)));
            Assert.NotEmpty(agreement.Verdict.Concat(agreement.Warnings));
            Assert.All(agreement.Verdict.Concat(agreement.Warnings), words =>
                Assert.DoesNotMatch("NaN|Infinity|  ", words)
            );
        });
    }

    [Fact]
    public void TheKeysOfTheResultFileStayAsPromised()
    {
        var json = JsonSerializer.SerializeToElement(Compare(Graphs.Star(3), 0.3, new()));
        string Keys(params string[] path) =>
            string.Join(
                ' ',
                path.Aggregate(json, (at, key) => at.GetProperty(key)).EnumerateObject().Select(entry => entry.Name)
            );

        Assert.Equal(
            "ranked_by closest_theory closest_error theories centralities measures late_share top_ranks "
                + "verdict warnings",
            Keys()
        );
        Assert.Equal("endemic duration size", Keys("theories", "pair"));
        Assert.Equal(
            "mean mean_error node_error noise excess_error within_noise kendall_tau top_overlap",
            Keys("theories", "pair", "size")
        );
        Assert.Equal("degree kcore eigenvector nonbacktracking", Keys("centralities"));
        Assert.Equal("kendall_tau top_overlap", Keys("centralities", "kcore", "endemic"));
        Assert.Equal("endemic_duration endemic_size duration_size", Keys("measures"));
        Assert.Equal("places separated leader_separated contenders", Keys("top_ranks"));
    }

    private static SimulationResult Simulate(Network network, double p, SimulationOptions options) =>
        Simulation.Run(network, p, options, threads: 1, cancellation: TestContext.Current.CancellationToken);

    private static Agreement Compare(Network network, double p, SimulationOptions options, RankBy by = RankBy.Auto) =>
        Compare(
            Simulate(network, p, options),
            by,
            [.. TheoryNames.All.Select(t => t.At(network, p, options.MaxSteps))]
        );

    private static Agreement Compare(SimulationResult result, RankBy by, params Prediction[] predictions)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var centralities = CentralityTable.Compute(result.Network, cancellation);
        return Comparison.Compare(result, by, predictions, centralities, cancellation);
    }
}
