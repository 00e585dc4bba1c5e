using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Sir;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Spectra;

public sealed class SirLambdaTests
{
    private static readonly Epidemic OneStep = new(0.35) { Model = Model.Sir };

    public static Dictionary<string, Epidemic> Epidemics { get; } =
        new()
        {
            ["one step"] = OneStep,
            ["linear"] = OneStep with { P = 0.3, Transmission = Transmission.Linear },
            ["recovery"] = OneStep with { P = 0.2, Recovery = 0.4 },
            ["continuous"] = OneStep with { P = 0.7, Continuous = true },
        };

    public static MatrixTheoryData<string, bool, bool> Combinations { get; } =
        new([.. Epidemics.Keys], [false, true], [false, true]);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Combinations))]
    public void LambdaIsThatOfTheDenseMatrixBothWays(string process, bool weighted, bool directed)
    {
        var (epidemic, cyclic) = (Epidemics[process], 0);
        for (var seed = 0; seed < 12; seed++)
        {
            // Sparse enough for several parts, hanging trees and lone cycles.
            var random = new Random(seed);
            var arcs = Enumerable
                .Range(0, (directed ? 18 : 11) + seed)
                .Select(_ => (From: random.Next(11), To: random.Next(11)))
                .DistinctBy(arc => directed ? arc : (Math.Min(arc.From, arc.To), Math.Max(arc.From, arc.To)))
                .Select(arc => ($"{arc.From}", $"{arc.To}", 0.1 + 2.9 * random.NextDouble()))
                .ToList();
            var network = weighted
                ? Network.FromEdges(arcs, directed)
                : Network.FromEdges(arcs.Select(arc => (arc.Item1, arc.Item2)), directed);
            var lambda = epidemic.Lambda(network, Token);
            Close.To(DenseRadius(network, epidemic), lambda, 1e-7, $"λ of seed {seed}");
            if (lambda > 0)
            {
                cyclic++;
                Close.To(epidemic.P, epidemic.WithLambda(network, lambda, Token).P, 1e-8, $"p of seed {seed}");
            }
        }

        Assert.NotEqual(0, cyclic);
    }

    [Fact]
    public void LongChainsAreSolved()
    {
        // Three paths of 2,000 edges between two nodes: a walk has two ways on after each.
        const int Length = 2000;
        static int Node(int path, int at) =>
            at == 0 ? 0
            : at == Length ? 1
            : 1 + path * (Length - 1) + at;
        var theta = Graphs.Of(
            3 * Length - 1,
            from path in Enumerable.Range(0, 3)
            from at in Enumerable.Range(0, Length)
            select (Node(path, at), Node(path, at + 1))
        );

        Close.To(0.35 * Math.Pow(2, 1.0 / Length), OneStep.Lambda(theta, Token), 1e-10);
        Assert.Equal(1, OneStep.WithLambda(Graphs.Ring(10_000), 1, Token).P);
    }

    [Fact]
    public void ALambdaThatNoPGivesIsRefused()
    {
        static string Refusal(Epidemic epidemic, Network network, double lambda) =>
            Assert.Throws<InvalidInputException>(() => epidemic.WithLambda(network, lambda, Token)).Message;

        Assert.Contains("Give --p", Refusal(OneStep, Graphs.Star(5), 0.5), StringComparison.Ordinal);
        Assert.Contains("at most 2.", Refusal(OneStep, Graphs.Complete(4), 2.1), StringComparison.Ordinal);
        Assert.Contains("below 2.", Refusal(Epidemics["continuous"], Graphs.Complete(4), 2), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("one step", 1.0 / 3)]
    [InlineData("recovery", 1.0 / 6)]
    [InlineData("continuous", 0.5)]
    public void BothThresholdsAgreeOnARegularNetwork(string process, double p)
    {
        var thresholds = SirThresholds.Of(Graphs.Complete(5), Epidemics[process], Token);

        Close.To(p, thresholds.NonBacktracking, 1e-12);
        Close.To(p, thresholds.Annealed, 1e-12);
    }

    private static double DenseRadius(Network network, Epidemic epidemic)
    {
        double Chance(double weight)
        {
            var isLinear = epidemic.Continuous || epidemic.Transmission == Transmission.Linear;
            var q = isLinear ? epidemic.P * weight : 1 - Math.Pow(1 - epidemic.P, weight);
            return epidemic.Continuous ? q / (1 + q) : q / (1 - (1 - q) * (1 - epidemic.Recovery));
        }

        var arcs = (
            from source in Enumerable.Range(0, network.NodeCount)
            from target in network.Neighbours(source).ToArray()
            select (From: source, To: target, Chance: Chance(network.Weight(source, target)))
        ).ToList();
        var power = Matrix<double>.Build.Dense(
            arcs.Count,
            arcs.Count,
            (one, next) => arcs[one].To == arcs[next].From && arcs[next].To != arcs[one].From ? arcs[next].Chance : 0
        );

        // Gelfand's formula, by squaring: dense eigensolvers stall on lone cycles.
        var logarithm = 0.0;
        for (var squarings = 0; squarings < 40; squarings++)
        {
            var norm = power.L1Norm();
            if (norm == 0)
            {
                return 0;
            }

            logarithm += Math.ScaleB(Math.Log(norm), -squarings);
            power = power / norm * (power / norm);
        }

        return Math.Exp(logarithm);
    }
}
