using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

public sealed class PairTests
{
    private const double Field = 1e-9;

    // The size is a finite difference in a field h, which is off by h times half the variance.
    [Theory]
    [InlineData(1, 0.5, 300)]
    [InlineData(2, 0.7, 300)]
    [InlineData(6, 0.3, 300)]
    [InlineData(6, 0.8, 300)]
    [InlineData(5, 0.6, 1)]
    [InlineData(5, 0.6, 2)]
    [InlineData(5, 0.6, 7)]
    [InlineData(5, 0.01, 300)]
    [InlineData(7, 0.9, 40)]
    [InlineData(7, 0.999, 40)]
    public void ItIsTheExactChainOnStars(int leaves, double p, int steps)
    {
        var star = Graphs.Star(leaves);
        var exact = new ExactChain(star, p, steps);
        var nodes = Enumerable.Range(0, star.NodeCount).ToArray();

        var pair = Theory.Pair.At(star, p, steps);

        Close.To(nodes.Select(exact.B), pair.Bs, 1e-9, "b");
        Close.To(nodes.Select(exact.Duration), pair.Durations, 1e-9, "duration");
        Close.To(nodes.Select(exact.Size), pair.Sizes, 1e-5, "size");
    }

    // An avalanche from the hub ends in a given round of two steps with the tiny chance (1 − p²)^k, whichever of the
    // 150 rounds it is. The earlier rounds infect k p leaves on average, and the last k p/(1 + p).
    [Theory]
    [InlineData(200, 0.5)]
    [InlineData(1000, 0.5)]
    [InlineData(5000, 0.5)]
    [InlineData(300, 0.999)]
    public void ItIsExactOnStarsWhoseHubHardlyEverRecovers(int leaves, double p)
    {
        var pair = Theory.Pair.At(Graphs.Star(leaves), p);

        Close.To(150 * Math.Pow(1 - p * p, leaves), pair.B(0), 1e-9, "b");
        Close.To(151, pair.Duration(0), 1e-9, "duration");
        Close.To(74.5 * (1 + leaves * p) + 1 + leaves * p / (1 + p), pair.Size(0), 1e-3, "size");
        Close.To(1 - p, pair.B(1), 1e-12, "a leaf's b");
        Close.To(1, pair.Size(1), 1e-5, "a leaf's size");
    }

    [Theory]
    [InlineData(1, 0.5, 300)]
    [InlineData(2, 1, 300)]
    [InlineData(3, 1.3, 31)]
    [InlineData(4, 2, 300)]
    public void TheVectorCodeMatchesThePlainEquations(int seed, double lambda, int steps)
    {
        var network = Graphs.Random(30, 0.12, seed);
        var p = lambda / network.LargestEigenvalue;
        var (c, inField) = (Plain(network, p, 0, steps), Plain(network, p, Field, steps));

        var pair = Theory.Pair.At(network, p, steps);

        Close.To(c[^1], pair.Bs, 1e-10, "b");
        Close.To(c[^1].Select((b, node) => steps - c[..^1].Sum(at => at[node]) / b), pair.Durations, 1e-8, "duration");
        Close.To(c[^1].Select((b, node) => Math.Log(b / inField[^1][node]) / Field), pair.Sizes, 1e-4, "size");
    }

    [Fact]
    public void OnALongRingEveryNodeIsLikeOneOfAShortRing()
    {
        var (small, large) = (Theory.Pair.At(Graphs.Ring(5), 0.7), Theory.Pair.At(Graphs.Ring(30_000), 0.7));

        Close.To(Enumerable.Repeat(small.Bs[0], 30_000), large.Bs, 1e-10);
        Assert.InRange(small.Bs[0], 0.01, 0.99);
    }

    /// <summary>c(t) for t from 0 to the cut-off, straight from the equations and with no early stop.</summary>
    private static double[][] Plain(Network network, double p, double field, int steps)
    {
        var nodes = Enumerable.Range(0, network.NodeCount).ToArray();
        var sigma = nodes
            .SelectMany(i => network.Neighbours(i).ToArray().Select(j => (i, j)))
            .ToDictionary(arc => arc, _ => new[] { 1.0, 1 });
        var c = new List<double[]> { new double[nodes.Length] };
        double[][] was = Array.ConvertAll(nodes, _ => new[] { 0.0, 1 }),
            now = was;
        int[] states = [0, 1];
        for (var t = 0; t < steps; t++)
        {
            // ln Q^a of node i, leaving out one neighbour or none.
            double LogQ(int i, int a, int without = -1) =>
                AccurateMath.Log1p(-field)
                + network
                    .Neighbours(i)
                    .ToArray()
                    .Where(j => j != without)
                    .Sum(j => AccurateMath.Log1p(-p * sigma[(i, j)][a]));
            double Next(int i, int j, int y)
            {
                double Weight(int a) => was[i][a] * (y == 1 ? sigma[(i, j)][a] : 1 - sigma[(i, j)][a]);
                return states.Sum(a => Weight(a) * AccurateMath.OneMinusExp(-LogQ(i, a, j) - Math.Log(1 - p * y)))
                    / Math.Max(states.Sum(Weight), 1e-300);
            }

            var next = Array.ConvertAll(nodes, i =>
                new[]
                {
                    states.Sum(a => was[i][a] * Math.Exp(LogQ(i, a))),
                    states.Sum(a => was[i][a] * AccurateMath.OneMinusExp(-LogQ(i, a))),
                }
            );
            sigma = sigma.Keys.ToDictionary(
                arc => (arc.j, arc.i),
                arc => new[] { Next(arc.i, arc.j, 0), Next(arc.i, arc.j, 1) }
            );
            (was, now) = (now, next);
            c.Add(Array.ConvertAll(now, pi => pi[0]));
        }

        return [.. c];
    }
}
