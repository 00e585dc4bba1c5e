using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Sir;

/// <summary>SIR as a Markov chain on the sets of infected and of removed nodes. It knows nothing of live edges.</summary>
internal sealed class SirChain(Network network, Epidemic epidemic)
{
    private readonly Dictionary<(int, int), double[]> known = [];

    public double Size(int seed) => Final(1 << seed, 0).Select((chance, size) => chance * size).Sum();

    public double AtLeast(int seed, int size) => Final(1 << seed, 0).Skip(size).Sum();

    /// <summary>The chance of each final size, for masks of the nodes that start infected and immune.</summary>
    public double[] Sizes(int infected, int immune) => Final(infected, immune)[int.PopCount(immune)..];

    private double[] Final(int infected, int removed)
    {
        if (known.TryGetValue((infected, removed), out var sizes))
        {
            return sizes;
        }

        sizes = new double[network.NodeCount + 1];
        sizes[int.PopCount(removed)] = infected == 0 ? 1 : 0;
        var moves = Moves(infected, removed)
            .Where(move => move.Weight > 0 && (move.Infected, move.Removed) != (infected, removed))
            .ToList();
        var total = moves.Sum(move => move.Weight);
        foreach (var move in moves)
        {
            foreach (var (size, chance) in Final(move.Infected, move.Removed).Index())
            {
                sizes[size] += move.Weight / total * chance;
            }
        }

        return known[(infected, removed)] = sizes;
    }

    private List<(int Infected, int Removed, double Weight)> Moves(int infected, int removed)
    {
        List<(int Infected, int Removed, double Weight)> moves = [(infected, removed, 1)];
        for (var node = 0; node < network.NodeCount; node++)
        {
            var (bit, into) = (1 << node, Into(node, infected).ToList());
            var recovers = (infected & bit) != 0;
            var weight =
                (removed & bit) != 0 ? 0
                : recovers ? epidemic.Recovery
                : epidemic.Continuous ? into.Sum()
                : 1 - into.Aggregate(1.0, (spared, chance) => spared * (1 - chance));
            var gone = recovers ? bit : 0;
            moves = epidemic.Continuous
                ? [.. moves, (infected ^ bit, removed | gone, weight)]
                :
                [
                    .. moves.SelectMany(move =>
                        new[]
                        {
                            move with
                            {
                                Weight = move.Weight * (1 - weight),
                            },
                            (move.Infected ^ bit, move.Removed | gone, move.Weight * weight),
                        }
                    ),
                ];
        }

        return moves;
    }

    private IEnumerable<double> Into(int node, int infected) =>
        from source in Enumerable.Range(0, network.NodeCount)
        where (infected >> source & 1) == 1
        from arc in Enumerable.Range(network.Offsets[source], network.Degree(source))
        where network.Targets[arc] == node
        let weight = network.Weights?[arc] ?? 1
        select epidemic.Continuous || epidemic.Transmission == Transmission.Linear
            ? epidemic.P * weight
            : 1 - Math.Pow(1 - epidemic.P, weight);
}
