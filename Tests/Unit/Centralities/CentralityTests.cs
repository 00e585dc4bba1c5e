using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Spectra;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Centralities;

public sealed class CentralityTests
{
    [Fact]
    public void AForestHasAnEigenvectorButNoNonBacktrackingWalk()
    {
        var table = Compute(Shapes.Beside(Graphs.Path(3), Graphs.Path(2), Graphs.Of(1)));

        Assert.Equal([1, 1, 1, 1, 1, 0], table.KCoreColumn);
        Close.To([0.5, Math.Sqrt(0.5), 0.5, 0, 0, 0], table.EigenvectorColumn, 1e-12);
        Assert.Equal(new double[6], table.NonBacktrackingColumn);
        Assert.Contains(table.Notes, note => note.Contains("no cycle"));
        Assert.Contains(table.Notes, note => note.Contains("Eigenvector centrality is 0 for 3 nodes"));
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(3, 30_000)]
    public void TiedRingsShareBothCentralitiesEvenly(int first, int second)
    {
        var table = Compute(Shapes.Beside(Graphs.Ring(first), Graphs.Ring(second)));

        var even = Enumerable.Repeat(1 / Math.Sqrt(first + second), first + second);
        Close.To(even, table.EigenvectorColumn, 1e-11);
        Close.To(even, table.NonBacktrackingColumn, 1e-11);
        Assert.Empty(table.Notes);
    }

    [Fact]
    public void UnlikeTiedComponentsGetTheProjectionOfAllOnes()
    {
        // A star with four leaves has Λ = 2, like a triangle. Its eigenvector (2, 1, 1, 1, 1)/√8 sums to 6/√8.
        var table = Compute(Shapes.Beside(Graphs.Star(4), Graphs.Ring(3)));

        Close.To(Unit([1.5, 0.75, 0.75, 0.75, 0.75, 1, 1, 1]), table.EigenvectorColumn, 1e-12);
        Close.To(Unit([0, 0, 0, 0, 0, 1, 1, 1]), table.NonBacktrackingColumn, 1e-12);
    }

    [Fact]
    public void FarDownATailTheValuesKeepTheirRelativePrecision()
    {
        var network = Shapes.WithTail(Graphs.Complete(11), 60);
        var eigenvalue = network.LargestEigenvalue;

        var table = Compute(network);

        Close.To(Math.Pow(9, -60), table.NonBacktrackingColumn[70] / table.NonBacktrackingColumn[10], 1e-6);
        var decay = (eigenvalue - Math.Sqrt(eigenvalue * eigenvalue - 4)) / 2;
        Close.To(Math.Pow(decay, 50), table.EigenvectorColumn[60] / table.EigenvectorColumn[10], 1e-6);
    }

    [Fact]
    public void RandomNetworksMatchTheDefinitions()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var network = Graphs.Random(12 + seed % 20, 0.06 + 0.05 * (seed % 6), seed);
            var dense = LanczosTests.Dense(network).Evd(Symmetricity.Symmetric);
            var leading = dense
                .EigenVectors.EnumerateColumnsIndexed()
                .Where(column => dense.EigenValues[column.Item1].Real > dense.EigenValues[^1].Real - 1e-9)
                .Select(column => column.Item2 * column.Item2.Sum())
                .Aggregate((sum, next) => sum + next);

            var table = Compute(network);

            Assert.Equal(PlainCores(network), table.KCoreColumn);
            Assert.Equal(Unit([.. leading]), table.EigenvectorColumn, (x, y) => y >= 0 && Math.Abs(x - y) < 1e-9);
        }
    }

    [Fact]
    public void NonBacktrackingCentralityMatchesPowerIterationOnArcs()
    {
        var networks = Enumerable
            .Range(0, 20)
            .Select(seed => Graphs.Random(24, 0.13 + 0.02 * seed, seed))
            .Append(Shapes.Grid(6))
            .Append(Shapes.WithTail(Graphs.Ring(4), 3))
            .Append(Graphs.Of(60, Shapes.Edges(Graphs.Star(59)).Append((1, 2)).Append((3, 4))))
            .Append(Graphs.Of(12, Shapes.Edges(Graphs.Ring(12)).Append((0, 5))));

        Assert.All(networks, network =>
            Assert.Equal(PlainNonBacktracking(network), Compute(network).NonBacktrackingColumn, (x, y) =>
                y >= 0 && Math.Abs(x - y) < 1e-9
            )
        );
    }

    [Fact]
    public void TinySpectralGapsConverge()
    {
        var path = Compute(Graphs.Path(3000));
        var theta = Compute(Graphs.Of(3000, Shapes.Edges(Graphs.Ring(3000)).Append((0, 1500))));

        var sine = Unit([.. Enumerable.Range(1, 3000).Select(n => Math.Sin(n * Math.PI / 3001))]);
        Close.To(sine, path.EigenvectorColumn, 1e-6);
        Assert.Empty(theta.Notes);
        Close.To(theta.NonBacktrackingColumn.Max(), theta.NonBacktrackingColumn[1500], 1e-6);
    }

    [Fact]
    public void ACentralityThatDoesNotConvergeIsEmptyAndSaysSo()
    {
        var table = CentralityTable.Compute(Shapes.Grid(40), maxSteps: 3, TestContext.Current.CancellationToken);

        Assert.All(Enumerable.Range(0, 40 * 40), node =>
            Assert.Equal((2, null, null), (table.KCore(node), table.Eigenvector(node), table.NonBacktracking(node)))
        );
        Assert.Equal(2, table.Notes.Count(note => note.Contains("did not converge (residual ")));
    }

    [Fact]
    public void ComponentsAreCountedWithIsolatedNodes()
    {
        var network = Graphs.Of(9, (0, 7), (7, 3), (1, 2), (3, 8));

        var components = new Components(network, TestContext.Current.CancellationToken);

        Assert.Equal((5, 4), (components.Count, components.LargestSize));
    }

    private static CentralityTable Compute(Network network) =>
        CentralityTable.Compute(network, TestContext.Current.CancellationToken);

    private static double[] Unit(double[] x) => [.. Vector<double>.Build.Dense(x).Normalize(2)];

    /// <summary>By the arcs that leave a node.</summary>
    internal static double[] PlainCores(Network network)
    {
        var cores = new double[network.NodeCount];
        var left = Enumerable.Range(0, network.NodeCount).ToHashSet();
        for (var k = 1; left.Count > 0; k++)
        {
            while (left.RemoveWhere(node => network.Neighbours(node).ToArray().Count(left.Contains) < k) > 0) { }

            left.ToList().ForEach(node => cores[node] = k);
        }

        return cores;
    }

    // Iterating I + B rather than B keeps the walk from cycling.
    private static double[] PlainNonBacktracking(Network network)
    {
        (int From, int To)[] arcs = [.. Shapes.Edges(network).SelectMany(edge => new[] { edge, (edge.To, edge.From) })];
        double[] flow = [.. arcs.Select(_ => 1.0)],
            incoming = new double[network.NodeCount];
        for (var round = 0; round < 2000; round++)
        {
            Array.Clear(incoming);
            for (var arc = 0; arc < arcs.Length; arc++)
            {
                incoming[arcs[arc].To] += flow[arc];
            }

            flow = Unit([.. arcs.Select((arc, at) => flow[at] + incoming[arc.From] - flow[at ^ 1])]);
        }

        return Unit(incoming);
    }
}
