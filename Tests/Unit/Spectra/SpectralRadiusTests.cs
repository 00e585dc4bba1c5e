using Spreaders.Core.Spectra;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Spectra;

public sealed class SpectralRadiusTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void RandomNetworksMatchGelfandsFormula(bool directed)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var network = Digraphs.Random(3 + seed % 20, seed % 47, seed, directed);
            Close.To(Digraphs.Radius(Digraphs.Dense(network)), network.LargestEigenvalue, 1e-11, $"Seed {seed}");
            Assert.InRange(network.LargestEigenvalueError, 0, Radius.UsualError);
        }
    }

    [Fact]
    public void WeightsMaySpanEighteenOrdersOfMagnitude()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var network = Digraphs.Of(
                Enumerable
                    .Range(0, 12)
                    .Select(arc => (arc % 6, arc < 6 ? (arc + 1) % 6 : random.Next(6)))
                    .Select(arc => (arc.Item1, arc.Item2, Math.Pow(10, random.Next(-9, 10)))),
                directed: trial % 4 > 0
            );
            Close.To(Digraphs.Radius(Digraphs.Dense(network)), network.LargestEigenvalue, 1e-11, $"Trial {trial}");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20_000)]
    public void ACycleHasTheGeometricMeanOfItsWeights(int nodes) =>
        Close.To(
            2,
            Digraphs.Cycle([.. Enumerable.Range(0, nodes).Select(at => at < nodes / 2 ? 4e9 : 1e-9)]).LargestEigenvalue,
            1e-12
        );

    // Iteration on the matrix as it stands is drawn to 5 here.
    [Fact]
    public void APathWithADriftHasItsKnownRadius()
    {
        var arcs = Enumerable.Range(1, 4999).SelectMany(node => new[] { (node - 1, node, 4.0), (node, node - 1, 1) });
        Close.To(4 * Math.Cos(Math.PI / 5001), Digraphs.Of(arcs).LargestEigenvalue, 1e-12);
    }

    [Fact]
    public void AGridWithADriftHasItsKnownRadius()
    {
        var arcs = Shapes.Edges(Shapes.Grid(120)).SelectMany(e => new[] { (e.From, e.To, 0.9), (e.To, e.From, 1e-4) });
        Close.To(4 * Math.Sqrt(0.9e-4) * Math.Cos(Math.PI / 121), Digraphs.Of(arcs).LargestEigenvalue, 1e-11);
    }

    [Fact]
    public void ATwoWayRingWithADriftIsNotTakenForSymmetric()
    {
        var arcs = Enumerable.Range(0, 9).SelectMany(at => new[] { (at, (at + 1) % 9, 4.0), ((at + 1) % 9, at, 1) });
        Close.To(5, Digraphs.Of(arcs).LargestEigenvalue, 1e-12);
    }

    // The product of a cycle and a path: periodic, too wide to eliminate, and slow to converge.
    [Fact]
    public void AWideDirectedLatticeHasItsKnownRadius()
    {
        const int Side = 30;
        var arcs = Enumerable
            .Range(0, Side * Side * 8)
            .SelectMany(node =>
                new[]
                {
                    (node, (node + Side * Side) % (Side * Side * 8), 3.0),
                    (node, node + 1, node % Side < Side - 1 ? 1 : 0),
                    (node + 1, node, node % Side < Side - 1 ? 1 : 0),
                    (node, node + Side, node / Side % Side < Side - 1 ? 1 : 0),
                    (node + Side, node, node / Side % Side < Side - 1 ? 1 : 0),
                }
            );
        var network = Digraphs.Of(arcs);
        var matrix = new Adjacency(network.Offsets, network.Targets, network.Weights);

        Assert.Null(Elimination.IfCheap(matrix, matrix.Transposed(), Token));
        Close.To(3 + 4 * Math.Cos(Math.PI / (Side + 1)), network.LargestEigenvalue, 1e-11);
    }

    [Fact]
    public void EliminationMatchesGelfandsFormula()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var network = Digraphs.Random(25, 20 + 3 * seed, seed);
            var matrix = new Adjacency(network.Offsets, network.Targets, network.Weights);
            var radius = Elimination.IfCheap(matrix, matrix.Transposed(), Token)!.Bisect(0, 1000, Token);
            Close.To(Digraphs.Radius(Digraphs.Dense(network)), radius.Value, 1e-12);
        }
    }

    [Fact]
    public void NoCycleMeansZero()
    {
        var chain = Digraphs.Of(Enumerable.Range(0, 200_000).Select(node => (node, node + 1, 2.0)));
        var broken = new Adjacency([0, 1, 2], [1, 0], [3, 0]);

        Assert.Equal((0, 0), (chain.LargestEigenvalue, chain.LargestEigenvalueError));
        Assert.Equal(0, SpectralRadius.Of(broken, isDirected: true, Token).Value);
    }

    [Fact]
    public void StrongPartsAreTheNodesThatReachEachOtherDownstreamFirst()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var network = Digraphs.Random(15, seed % 35, seed);
            var steps = Digraphs.Dense(network).MapIndexed((from, to, weight) => from == to ? 1 : weight);
            var (reach, parts) = (steps.Power(15), new StronglyConnectedComponents(network.Offsets, network.Targets, Token));
            foreach (var (from, to, paths) in reach.EnumerateIndexed())
            {
                Assert.Equal(paths > 0 && reach[to, from] > 0, parts.Nodes(parts.ComponentOf[from]).Contains(to));
                Assert.True(paths == 0 || parts.ComponentOf[to] <= parts.ComponentOf[from]);
            }
        }
    }

    [Fact]
    public void ACancelledSolutionCanBeTriedAgain()
    {
        var path = Graphs.Path(50);
        Assert.Throws<OperationCanceledException>(() => path.FindLargestEigenvalue(new(canceled: true)));
        Close.To(2 * Math.Cos(Math.PI / 51), path.LargestEigenvalue, 1e-12);
    }
}
