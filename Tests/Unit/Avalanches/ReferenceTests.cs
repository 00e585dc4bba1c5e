using System.Globalization;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Avalanches;

/// <summary>
/// The whole method, pilot and thinning included, against the textbook simulation in Tests/Data/simulated.csv. Its
/// errors come from 16 repeats, so a difference over its error is at worst Student's t with 15 degrees of freedom.
/// The bound of 4.5 gives 33 comparisons a false-alarm rate under 1.4%.
/// </summary>
public sealed class ReferenceTests
{
    public static TheoryData<string> Rows { get; } = [.. File.ReadLines(Repository.Data("simulated.csv")).Skip(1)];

    [LongSuite]
    [Theory]
    [MemberData(nameof(Rows))]
    public void PooledMeansMatchFullSimulation(string row)
    {
        var cells = row.Split(',');
        var numbers = Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        var network = NetworkFile.Read(Repository.Data(cells[0])).Network;
        var (lambda, p) = (numbers[0], numbers[1]);
        var options = new SimulationOptions { Runs = (long)Math.Min(numbers[2], 4e6) / network.NodeCount };

        var pooled = Simulation.Run(network, p, options, cancellation: TestContext.Current.CancellationToken).Pooled;

        Assert.Equal(lambda, p * network.LargestEigenvalue, 1e-10);
        AssertMatches(numbers[3], numbers[4], pooled.B);
        AssertMatches(numbers[5], numbers[6], pooled.Duration);
        AssertMatches(numbers[7], numbers[8], pooled.Size);
    }

    private static void AssertMatches(double expected, double error, Mean mean) =>
        Assert.Equal(expected, mean.Value!.Value, 4.5 * double.Hypot(error, mean.Error!.Value));
}
