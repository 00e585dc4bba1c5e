using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Sir;

namespace Spreaders.Tests.Unit.Studies;

/// <summary>
/// A network of separate stars, whose weights are solved for so that the hubs' exact values stand in chosen ratios.
/// </summary>
internal sealed class NearTies
{
    private const int Leaves = 3;
    private const int Bisections = 40;

    private readonly Epidemic epidemic;
    private readonly SimulationOptions options;

    /// <summary>Each hub's value is a share of that of a hub whose edges have weight 1.</summary>
    public NearTies(Epidemic epidemic, SimulationOptions options, IEnumerable<double> shares)
    {
        this.epidemic = epidemic;
        this.options = options;
        var best = Exact(1)[0];
        var solved = shares.Distinct().ToDictionary(share => share, share => WeightFor(share * best));
        List<double> weights = [.. shares.Select(share => solved[share])];
        Network = Network.FromEdges(weights.SelectMany((weight, star) => Star(star, weight)));
        Values = [.. weights.SelectMany(Exact)];
    }

    public Network Network { get; }

    /// <summary>By node, from the Markov chain of its star.</summary>
    public double[] Values { get; }

    // Nodes are in the order of their labels, so each star's are together, with the hub first.
    private static IEnumerable<(string, string, double)> Star(int star, double weight) =>
        Enumerable.Range(1, Leaves).Select(leaf => ($"s{star:000}-0", $"s{star:000}-{leaf}", weight));

    private double WeightFor(double value)
    {
        var low = 0.0;
        var high = 1.0;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Exact(middle)[0] < value ? (middle, high) : (low, middle);
        }

        return high;
    }

    private double[] Exact(double weight)
    {
        var star = Network.FromEdges(Star(0, weight));
        var nodes = Enumerable.Range(0, star.NodeCount);
        if (epidemic.Model == Model.Sir)
        {
            return [.. nodes.Select(new SirChain(star, epidemic).Size)];
        }

        var chain = new ProcessChain(star, epidemic, options.MaxSteps);
        return options.RankBy switch
        {
            RankBy.Size => [.. nodes.Select(chain.Size)],
            RankBy.Duration => [.. nodes.Select(chain.Duration)],
            _ => [.. nodes.Select(node => 1 - chain.B(node))],
        };
    }
}
