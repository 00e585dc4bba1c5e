using System.Numerics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit;

/// <summary>The SIS process as a Markov chain on all 2^N sets of infected nodes. It shares no code with the kernel.</summary>
internal sealed class ExactChain
{
    private readonly int nodes;
    private readonly int steps;
    private readonly double[][] moves;
    private readonly double[] finite;
    private readonly double[] durations;
    private readonly double[] sizes;

    public ExactChain(Network network, double p, int steps = 300, bool backToBack = false)
    {
        (nodes, this.steps) = (network.NodeCount, steps);
        var states = 1 << nodes;
        moves = [.. Enumerable.Range(0, states).Select(state => Moves(network, state, p, backToBack))];

        // After t rounds: the chance of dying out within t steps, and the duration and size summed over those paths.
        (finite, durations, sizes) = (Extinct(), new double[states], new double[states]);
        for (var t = 1; t <= steps; t++)
        {
            (finite, durations, sizes) = (Apply(finite), Apply(durations), Apply(sizes));
            for (var state = 1; state < states; state++)
            {
                durations[state] += finite[state];
                sizes[state] += finite[state] * BitOperations.PopCount((uint)state);
            }
        }
    }

    public double B(int seed) => finite[1 << seed];

    public double Duration(int seed) => durations[1 << seed] / B(seed);

    public double Size(int seed) => sizes[1 << seed] / B(seed);

    /// <summary>Each node counts unless the avalanche dies out along a path that avoids it.</summary>
    public double[] Coverages()
    {
        var coverages = new double[nodes];
        for (var node = 0; node < nodes; node++)
        {
            var avoiding = Extinct();
            for (var t = 1; t <= steps; t++)
            {
                avoiding = [.. Apply(avoiding).Select((chance, state) => (state >> node & 1) == 1 ? 0 : chance)];
            }

            for (var seed = 0; seed < nodes; seed++)
            {
                coverages[seed] += 1 - avoiding[1 << seed] / B(seed);
            }
        }

        return coverages;
    }

    private static double[] Moves(Network network, int state, double p, bool backToBack)
    {
        double[] chances = [1];
        for (var node = 0; node < network.NodeCount; node++)
        {
            var sources = network.Neighbours(node).ToArray().Count(neighbour => (state >> neighbour & 1) == 1);
            var spared = backToBack || (state >> node & 1) == 0 ? Math.Pow(1 - p, sources) : 1;
            chances =
            [
                .. chances.Select(chance => chance * spared),
                .. chances.Select(chance => chance * (1 - spared)),
            ];
        }

        return chances;
    }

    private double[] Extinct() => [1, .. new double[(1 << nodes) - 1]];

    private double[] Apply(double[] values) => Array.ConvertAll(moves, row =>
        {
            var sum = 0.0;
            for (var state = 0; state < row.Length; state++)
            {
                sum += row[state] * values[state];
            }

            return sum;
        });
}
