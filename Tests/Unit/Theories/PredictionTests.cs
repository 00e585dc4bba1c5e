using MathNet.Numerics;
using Spreaders.Core;
using Spreaders.Core.Centralities;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Spectra;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>What holds for every theory.</summary>
public sealed class PredictionTests
{
    public static TheoryData<Theory> All => [.. TheoryNames.Of(Model.Sis)];

    public static TheoryData<Theory> Quenched => [Theory.Qmf, Theory.Horizon, Theory.Pair];

    [Theory]
    [MemberData(nameof(All))]
    public void AnAvalancheThatCannotSpreadHasDurationAndSizeOne(Theory theory)
    {
        var network = Shapes.Beside(Graphs.Of(1), Graphs.Star(3));

        foreach (var (p, node) in new[] { (0, 0), (0, 1), (0.6, 0), (1, 0) })
        {
            var prediction = theory.At(network, p);
            Assert.Equal((1, 1, 1), (prediction.B(node), prediction.Duration(node), prediction.Size(node)));
        }
    }

    [Theory]
    [MemberData(nameof(Quenched))]
    public void CertainTransmissionNeverEnds(Theory theory)
    {
        var prediction = theory.At(Shapes.Beside(Graphs.Path(2), Graphs.Complete(3)), 1);

        Assert.All([0, 4], node =>
            Assert.Equal((0, null, null), (prediction.B(node), prediction.Duration(node), prediction.Size(node)))
        );
        Assert.Contains("5 nodes: at p = 1 no outbreak that can spread dies out", Assert.Single(prediction.Notes));
    }

    [Theory]
    [MemberData(nameof(Quenched))]
    public void ValuesArePhysicalOnRandomNetworksForAnyP(Theory theory)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var density = seed % 4 == 0 ? 0.8 : 2.5 / (3 + seed);
            var network = Shapes.WithTail(Graphs.Random(3 + 2 * seed, density, seed), seed);
            double[] nearThreshold = [0.999 / network.LargestEigenvalue, 1.001 / network.LargestEigenvalue];
            foreach (var p in nearThreshold.Where(p => p < 1).Concat([1e-300, 1e-12, 0.31, 0.77, 0.9999, 1 - 1e-16]))
            {
                var prediction = theory.At(network, p);
                Assert.True(prediction.Notes.Count == 0, $"seed {seed}, p = {p}: {string.Concat(prediction.Notes)}");
                Assert.All(prediction.Bs, b => Assert.InRange(b, 0, 1));
                Assert.All(prediction.Durations, t => Assert.InRange(t, theory == Theory.Qmf ? 0 : 1 - 1e-9, 1e9));
            }
        }
    }

    // Ten million steps would take hours, so the token would cancel them.
    [Theory]
    [InlineData(Theory.Horizon, 0.5)]
    [InlineData(Theory.Horizon, 1.5)]
    [InlineData(Theory.Pair, 0.5)]
    [InlineData(Theory.Pair, 1.5)]
    public void IterationStopsOnceNothingChanges(Theory theory, double lambda)
    {
        var network = Shapes.Read("ucm-10000-2.25.txt.gz");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));

        var endless = Prediction.Solve(network, theory, lambda / network.LargestEigenvalue, 10_000_000, patience.Token);

        Assert.Equal(theory.AtLambda(network, lambda).Sizes, endless.Sizes);
    }

    [Fact]
    public void EverySolverHeedsCancellation()
    {
        var (network, cancelled) = (Graphs.Star(5), new CancellationToken(canceled: true));
        var matrix = new Adjacency(network.Offsets, network.Targets);

        Assert.Throws<OperationCanceledException>(() => Horizon.Solve(matrix, 0.5, 300, cancelled));
        Assert.Throws<OperationCanceledException>(() => Pair.Solve(matrix, 0.5, 300, cancelled));
        Assert.Throws<OperationCanceledException>(() => network.FindLargestEigenvalue(cancelled));
        Assert.Throws<OperationCanceledException>(() => Qmf.Solve(network, new(0.5), 100, cancelled));
        Assert.Throws<OperationCanceledException>(() => CentralityTable.Compute(network, cancelled));
    }

    [Theory]
    [InlineData(Theory.Qmf, 1.1, 300, "p is 1.1")]
    [InlineData(Theory.Qmf, double.NaN, 300, "p is NaN")]
    [InlineData(Theory.Pair, 0.5, 0, "max-steps is 0")]
    [InlineData((Theory)9, 0.5, 300, "no theory '9'")]
    public void BadParametersAreNamed(Theory theory, double p, int steps, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InvalidInputException>(() => theory.At(Graphs.Path(3), p, steps)).Message
        );

    [Fact]
    public void NamesParseBack()
    {
        Assert.Equal(
            ["qmf", "annealed", "expansion", "horizon", "pair", "message"],
            TheoryNames.All.Select(TheoryNames.Name)
        );
        Assert.Equal(TheoryNames.All, TheoryNames.BestFirst.Order());
        Assert.Equal(Theory.Horizon, TheoryNames.Parse(" Horizon"));
        Assert.Contains("qmf, annealed", Assert.Throws<InvalidInputException>(() => TheoryNames.Parse("1")).Message);
    }

    [Fact]
    public void TheBestTheoryWithValuesRanks()
    {
        var network = Shapes.Beside(Shapes.WithTail(Graphs.Star(4), 2), Graphs.Path(2));
        TheoryRanking Rank(double lambda, RankBy by, params Theory[] theories) =>
            TheoryRanking.Of(network, [.. theories.Select(theory => theory.AtLambda(network, lambda))], by);

        var below = Rank(0.5, RankBy.Auto, Theory.Qmf, Theory.Pair, Theory.Annealed);
        Assert.Equal((Theory.Pair, RankBy.Size), (below.Source?.Theory, below.RankedBy));
        Assert.Equal([0, 4, 5], below.Order[..3]);
        Assert.Equal(RankBy.Endemic, Rank(1.5, RankBy.Auto, Theory.Qmf).RankedBy);
        Assert.Equal([0, 4, 5, 1, 2, 3, 6, 7, 8], Rank(0.5, RankBy.Endemic, Theory.Qmf).Order);
        Assert.Equal(Theory.Annealed, Rank(1, RankBy.Auto, Theory.Qmf, Theory.Annealed).Source?.Theory);
        Assert.Equal(Theory.Qmf, Rank(1, RankBy.Auto, Theory.Qmf).Source?.Theory);
        Assert.Equal((null, 0), (Rank(1, RankBy.Auto).Source, Rank(1, RankBy.Auto).Order[0]));
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(3e-12)]
    [InlineData(1e-5)]
    [InlineData(0.9)]
    public void SmallArgumentsKeepTheirPrecision(double x)
    {
        var terms = Enumerable.Range(1, 400).Reverse();
        Close.To(-terms.Sum(n => Math.Pow(x, n) / n), AccurateMath.Log1p(-x), 1e-14);
        Close.To(-terms.Sum(n => Math.Pow(-x, n) / SpecialFunctions.Factorial(n)), AccurateMath.OneMinusExp(x), 1e-14);
    }
}
