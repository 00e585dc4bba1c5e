using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>Turns complete tallies, given in node order, into a result.</summary>
internal sealed class ResultBuilder(Network network, double p, SimulationOptions options, int threshold)
{
    private readonly NodeEstimate[] estimates = new NodeEstimate[network.NodeCount];
    private readonly PooledSums pooled = new(options.Runs);
    private readonly Histogram durations = new();
    private readonly Histogram sizes = new();
    private long weighted;
    private long infections;
    private int next;

    public void Add(Tally tally)
    {
        if (tally.FirstNode != next || tally.Runs != options.Runs)
        {
            throw new InvalidDataException(
                $"Expected {options.Runs} runs from node {next}, but got {tally.Runs} from node {tally.FirstNode}."
            );
        }

        foreach (ref var sums in tally.Nodes.AsSpan())
        {
            estimates[next++] = new NodeEstimate(sums, options.Runs, options.Coverage);
            pooled.Add(sums);
            weighted += (long)sums.Weighted;
        }

        infections += tally.Infections;
        durations.Add(tally.Durations);
        sizes.Add(tally.Sizes);
    }

    public SimulationResult Build() =>
        next == network.NodeCount
            ? new SimulationResult(network, p, options, estimates, pooled.Estimate(options.Coverage))
            {
                ThinningThreshold = threshold == Kernel.NoThinning ? null : threshold,
                WeightedFinite = weighted,
                Infections = infections,
                Durations = durations,
                Sizes = sizes,
            }
            : throw new InvalidDataException($"Only {next} of {network.NodeCount} nodes have been simulated.");
}
