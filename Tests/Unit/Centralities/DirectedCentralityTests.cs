using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Spectra;

namespace Spreaders.Tests.Unit.Centralities;

public sealed class DirectedCentralityTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void RandomNetworksMatchDenseMatrices(bool directed)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var network = Digraphs.Random(10, 8 + seed, seed, directed);
            var (table, weights) = (Compute(network), Digraphs.Dense(network));
            var arcs = weights.EnumerateIndexed().Where(arc => arc.Item3 > 0).ToArray();
            var onArcs = Leading(
                Matrix<double>.Build.Dense(arcs.Length, arcs.Length, (a, b) =>
                    arcs[a].Item2 == arcs[b].Item1 && arcs[b].Item2 != arcs[a].Item1 ? arcs[a].Item3 : 0
                )
            );
            var byNode = Vector<double>.Build.Dense(network.NodeCount, node =>
                onArcs.Where((_, arc) => arcs[arc].Item1 == node).Sum()
            );

            Assert.Equal(Leading(weights), table.EigenvectorColumn, IsNear);
            Assert.Equal(byNode.Normalize(2), table.NonBacktrackingColumn, IsNear);
            Assert.Equal(weights.RowSums(), weights.RowSums().Select((_, node) => table.Strength(node)), IsNear);
            Assert.Equal(CentralityTests.PlainCores(network), table.KCoreColumn);
        }
    }

    [Fact]
    public void OnlyTheUpstreamOfTwoEqualCyclesScores()
    {
        var table = Compute(Digraphs.Of([(0, 1, 1), (1, 2, 1), (2, 1, 1), (2, 3, 1), (3, 4, 1), (4, 3, 1)]));
        var third = Math.Sqrt(1.0 / 3);

        Assert.Equal([third, third, third, 0, 0], table.EigenvectorColumn, IsNear);
        Assert.Equal(new double[5], table.NonBacktrackingColumn);
    }

    [Fact]
    public void AnAcyclicNetworkScoresZeroAndSaysWhy()
    {
        var table = Compute(Digraphs.Of([(0, 1, 2), (0, 2, 3), (1, 2, 1)]));

        Assert.Equal(
            new double[9],
            table.KCoreColumn.Concat(table.EigenvectorColumn).Concat(table.NonBacktrackingColumn)
        );
        Assert.Equal(2, table.Notes.Count(note => note.Contains("no cycle", StringComparison.Ordinal)));
    }

    private static bool IsNear(double expected, double actual) => Math.Abs(expected - actual) < 1e-8;

    private static CentralityTable Compute(Network network) =>
        CentralityTable.Compute(network, TestContext.Current.CancellationToken);

    /// <summary>(A + 1)^k times the all-ones vector, for k = 2^20.</summary>
    private static Vector<double> Leading(Matrix<double> matrix) =>
        Enumerable
            .Range(0, 20)
            .Aggregate(matrix + Matrix<double>.Build.DenseIdentity(matrix.RowCount), (power, _) =>
                (power / power.L1Norm()).Power(2)
            )
            .RowSums()
            .Normalize(2);
}
