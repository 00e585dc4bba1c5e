using System.Globalization;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>Against numbers from an independent NumPy implementation.</summary>
public sealed class OracleTests
{
    private static readonly string[][] Rows =
    [
        .. File.ReadLines(Repository.Data("oracle/theories.csv")).Skip(1).Select(line => line.Split(',')),
    ];

    public static TheoryData<string, string> Cases => [.. Rows.Select(row => (row[0], row[1])).Distinct()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryTheoryMatchesAtSomeNodesAndInTheMean(string file, string lambda)
    {
        var network = Shapes.Read(file);
        var nodes = Enumerable.Range(0, network.NodeCount).ToDictionary(network.Label);
        foreach (var theory in TheoryNames.Of(Model.Sis))
        {
            var rows = Array.FindAll(Rows, row => (row[0], row[1], row[3]) == (file, lambda, theory.Name()));
            var p = Number(rows[0][2]);
            Close.To(Number(lambda) / p, network.LargestEigenvalue, 1e-11, "Λ");
            var ours = theory.At(network, p);
            foreach (var row in rows)
            {
                double Of(double[] column) => row[4] == "mean" ? column.Average() : column[nodes[row[4]]];
                Close.To(Number(row[5]), Of(ours.Bs), 1e-6, $"{theory} b, {row[4]}");
                Close.To(Number(row[6]), Of(ours.Durations), 1e-6, $"{theory} duration, {row[4]}");
                var tolerance = theory == Theory.Pair ? 1e-3 : 1e-6;
                Close.To(Number(row[7]), Of(ours.Sizes), tolerance, $"{theory} size, {row[4]}");
            }
        }
    }

    // Duration and size are pooled over finite avalanches. The last number is half a unit of the last digit given.
    [Theory]
    [InlineData(0.9, 'T', 3.775, 2.143, 2.111, 0.0005)]
    [InlineData(0.9, 'S', 3.775, 3.775, 3.292, 0.0005)]
    [InlineData(1.1, 'b', 0.0182, 0.0182, 0.0005, 0.00005)]
    [InlineData(1.1, 'S', 7.7, 7.7, 35.8, 0.05)]
    [InlineData(1.2, 'b', 0.0512, 0.0512, 0.0345, 0.00005)]
    public void TheReferenceTableForASteepDegreeDistributionHolds(
        double lambda,
        char observable,
        double qmf,
        double horizon,
        double pair,
        double rounding
    )
    {
        var network = Shapes.Read("ucm-10000-3.5.txt.gz");
        foreach (var (theory, expected) in new[] { (Theory.Qmf, qmf), (Theory.Horizon, horizon), (Theory.Pair, pair) })
        {
            var ours = theory.AtLambda(network, lambda);
            var pooled =
                ours.Bs.Zip(observable == 'T' ? ours.Durations : ours.Sizes, (b, x) => b * x).Sum() / ours.Bs.Sum();
            Assert.Equal(expected, observable == 'b' ? 1 - ours.Bs.Average() : pooled, rounding);
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
