using Spreaders.Core.Randomness;
using static System.FormattableString;

namespace Spreaders.Core.Networks;

/// <summary>The uncorrelated configuration model (Catanzaro, Boguñá and Pastor-Satorras 2005).</summary>
/// <remarks>
/// Degrees are drawn from P(k) ∝ k^(−γ) and the stubs are paired at random. A pair that would be a self-loop or a
/// repeat trades ends with another edge, so every node keeps exactly its drawn degree.
/// </remarks>
public static class ConfigurationModel
{
    /// <summary>If this many redraws leave the sum of the degrees odd, hardly any draw can make it even.</summary>
    private const int MostRedraws = 1_000_000;

    /// <summary>Generates a network whose labels are 0 to nodes − 1.</summary>
    /// <param name="nodes">The number of nodes, N.</param>
    /// <param name="gamma">The exponent γ of the degree distribution.</param>
    /// <param name="minDegree">The lowest degree.</param>
    /// <param name="maxDegree">The highest degree, or null for N^(1/2) if γ ≤ 3 and N^(1/(γ − 1)) otherwise.</param>
    /// <param name="seed">The random seed.</param>
    /// <exception cref="InvalidInputException">No simple network has such degrees.</exception>
    public static Network Generate(int nodes, double gamma, int minDegree = 3, int? maxDegree = null, long seed = 1)
    {
        var random = new SplitMix(seed);
        var degrees = DrawDegrees(nodes, gamma, minDegree, maxDegree, ref random);
        var ends = StubPairing.Wire(degrees, ref random);
        var builder = new NetworkBuilder();
        var handles = Enumerable.Range(0, nodes).Select(node => builder.Node(node)).ToArray();
        for (var end = 0; end < ends.Length; end += 2)
        {
            builder.AddEdge(handles[ends[end]], handles[ends[end + 1]]);
        }

        return builder.Build();
    }

    internal static int[] DrawDegrees(int nodes, double gamma, int minDegree, int? maxDegree, ref SplitMix random)
    {
        var most = HighestDegree(nodes, gamma, minDegree, maxDegree);
        var cumulative = new double[most - minDegree + 1];
        var total = 0.0;
        var stubs = 0.0;
        for (var degree = minDegree; degree <= most; degree++)
        {
            var weight = Math.Pow((double)degree / minDegree, -gamma);
            total += weight;
            cumulative[degree - minDegree] = total;
            stubs += weight * degree;
        }

        Require.InRange("The expected number of edges", (long)(stubs / total * nodes / 2), 0, Network.MaxEdges / 2);
        int Draw(ref SplitMix random)
        {
            var found = Array.BinarySearch(cumulative, random.Fraction() * total);
            return minDegree + (found < 0 ? ~found : found);
        }

        var degrees = new int[nodes];
        foreach (ref var degree in degrees.AsSpan())
        {
            degree = Draw(ref random);
        }

        // Stubs pair up only if their number is even, so random nodes draw again until it is.
        var sum = degrees.Sum(degree => (long)degree);
        for (var tries = 0; sum % 2 == 1; tries++)
        {
            if (tries == MostRedraws)
            {
                throw new InvalidInputException(
                    $"{nodes} nodes of degree {minDegree} leave one edge end over; change nodes or min-degree by one."
                );
            }

            ref var degree = ref degrees[random.Below(nodes)];
            sum -= degree;
            degree = Draw(ref random);
            sum += degree;
        }

        return degrees;
    }

    private static int HighestDegree(int nodes, double gamma, int minDegree, int? maxDegree)
    {
        Require.InRange(nameof(nodes), nodes, 2, Network.MaxNodes);
        Require.InRange("min-degree", minDegree, 1, nodes - 1);
        Require.That(gamma is >= 0 and <= 100, Invariant($"gamma is {gamma}; it must be from 0 to 100."));
        if (maxDegree is { } given)
        {
            Require.InRange("max-degree", given, minDegree, nodes - 1);
            return given;
        }

        // The nudge keeps an exact power, such as 100000^0.4 = 100, from rounding down.
        var cutOff = (int)(Math.Pow(nodes, 1 / Math.Max(2, gamma - 1)) + 1e-9);
        return cutOff >= minDegree
            ? cutOff
            : throw new InvalidInputException(
                $"min-degree is {minDegree}, above the model's highest degree of {cutOff} for {nodes} nodes; "
                    + "use more nodes or set max-degree."
            );
    }
}
