using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Spectra;

public sealed class LanczosTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(1001)]
    [InlineData(30_000)]
    public void APathHasItsKnownEigenvalue(int nodes) =>
        Close.To(2 * Math.Cos(Math.PI / (nodes + 1)), Graphs.Path(nodes).LargestEigenvalue, 1e-12);

    [Fact]
    public void BipartiteNetworksHaveTheirKnownEigenvalues()
    {
        Close.To(4 * Math.Cos(Math.PI / 101), Shapes.Grid(100).LargestEigenvalue, 1e-12);
        Close.To(Math.Sqrt(100_000), Graphs.Star(100_000).LargestEigenvalue, 1e-11);
    }

    [Fact]
    public void RegularComponentsAreExact()
    {
        Assert.Equal(2, Graphs.Ring(30_000).LargestEigenvalue);
        Assert.Equal(2, Shapes.Beside(Graphs.Ring(3), Graphs.Ring(3)).LargestEigenvalue);
        Assert.Equal(1, Graphs.Of(7, (2, 5)).LargestEigenvalue);
    }

    [Fact]
    public void ASmallComponentJustAboveALargeOneIsFound() =>
        Close.To(2, Shapes.Beside(Graphs.Path(4000), Graphs.Star(4), Graphs.Star(3)).LargestEigenvalue, 1e-12);

    [Fact]
    public void RandomNetworksMatchADenseSolver()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var network = Graphs.Random(2 + seed % 50, 0.02 + 0.1 * (seed % 7), seed);
            Close.To(Dense(network).Evd(Symmetricity.Symmetric).EigenValues[^1].Real, network.LargestEigenvalue, 1e-12);
        }
    }

    // Λ keys the random streams. These bits, the same with and without vector instructions, must never change.
    [Fact]
    public void TheEigenvalueHasTheSameBitsOnEveryMachine() =>
        Assert.Equal(21.708160613501551, Shapes.Read("ucm-10000-2.25.txt.gz").LargestEigenvalue);

    [Theory]
    [InlineData(3)]
    [InlineData(2051)]
    public void VectorArithmeticRoundsExactlyAsPlainLoopsDo(int length)
    {
        var random = new Random(length);
        double[] Draw() => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
        double[] x = Draw(),
            y = Draw(),
            products = [.. x.Zip(y, (a, b) => a * b)],
            actual = new double[length];
        double[] combined = [.. x.Zip(y, (a, b) => 0.3 * a + 0.7 * b)];
        static double InOrder(IEnumerable<double> terms) => terms.Aggregate(0.0, (sum, term) => sum + term);
        var whole = length - length % 4;
        var blocks = products[..whole]
            .Chunk(1024)
            .Select(block =>
                InOrder(Enumerable.Range(0, 4).Select(lane => InOrder(block.Where((_, at) => at % 4 == lane))))
            );

        Assert.Equal(InOrder(blocks.Concat(products[whole..])), Vectors.Dot(x, y));
        Vectors.Multiply(x, y, actual);
        Assert.Equal(products, actual);
        Vectors.Combine(0.3, x, 0.7, y);
        Assert.Equal(combined, y);
    }

    internal static Matrix<double> Dense(Network network) =>
        Matrix<double>.Build.Dense(network.NodeCount, network.NodeCount, (row, column) =>
            network.Neighbours(row).Contains(column) ? 1 : 0
        );
}
