namespace Spreaders.Tests.Unit.Theories;

/// <summary>Asserts with a relative tolerance, which xunit lacks.</summary>
internal static class Close
{
    public static void To(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(expected - actual ?? double.NaN) <= tolerance * Math.Abs(expected),
            $"{what}: expected {expected:R} within {tolerance:0e0}, but got {actual:R}."
        );

    public static void To(IEnumerable<double> expected, double[] actual, double tolerance, string what = "")
    {
        Assert.Equal(expected.Count(), actual.Length);
        foreach (var (node, value) in expected.Index())
        {
            To(value, actual[node], tolerance, $"{what} of node {node}");
        }
    }
}
