using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>Turns sums into estimates: the opening round of all nodes, and then more runs for some.</summary>
/// <remarks>Pooled values and distributions come from the opening round alone, which weighs every seed equally.</remarks>
internal sealed class Estimator
{
    private readonly Setup setup;
    private readonly NodeEstimate[] estimates;
    private readonly NodeTotals[] totals;
    private readonly ControlVariateEstimates? guided;
    private readonly PooledEstimate pooled;
    private readonly Histogram durations = new();
    private readonly Histogram sizes = new();
    private long weighted;
    private long infections;

    /// <param name="setup">What was simulated.</param>
    /// <param name="opening">The shards of the opening round in node order. It is read twice.</param>
    public Estimator(Setup setup, IEnumerable<Tally> opening)
    {
        var nodes = setup.Network.NodeCount;
        var options = setup.Options;
        this.setup = setup;
        estimates = new NodeEstimate[nodes];
        totals = new NodeTotals[nodes];

        // One run a node has no variance to fit or to share.
        guided = options.Plain || options.Runs == 1 ? null : new ControlVariateEstimates(nodes, opening);
        var sums = new PooledSums(options.Runs);
        var samples = default(SampleSums);
        var next = 0;
        foreach (var tally in opening)
        {
            if (tally.Batch.FirstNode != next || tally.Runs != options.Runs)
            {
                throw new InvalidDataException(
                    $"Expected {options.Runs} runs from node {next}, but got {tally.Runs} from node {tally.Batch.FirstNode}."
                );
            }

            for (var row = 0; row < tally.Nodes.Length; row++, next++)
            {
                totals[next] = new NodeTotals(tally.Nodes[row], tally.Runs, setup.Epidemic.TicksPerTime);
                guided?.Open(next, totals[next], tally.Controls![row]);
                sums.Add(totals[next]);
                weighted += totals[next].Weighted;
            }

            infections += tally.Infections;
            samples = samples.Plus(tally.Samples);
            durations.Add(tally.Durations);
            sizes.Add(tally.Sizes);
        }

        if (next != nodes)
        {
            throw new InvalidDataException($"Only {next} of {nodes} nodes have been simulated.");
        }

        pooled = sums.Estimate(options.Coverage);
        pooled = guided?.CloseOpening(pooled, options.Runs) ?? pooled;
        pooled = IsSir ? samples.Estimate(nodes, options.Runs) : pooled;
        for (var node = 0; node < nodes; node++)
        {
            Estimate(node);
        }
    }

    public IReadOnlyList<NodeEstimate> Nodes => estimates;

    public PooledEstimate Pooled => pooled;

    private bool IsSir => setup.Epidemic.Model == Model.Sir;

    /// <summary>The infections that a node's runs have taken so far.</summary>
    public long Work(int node) => totals[node].Infections;

    public void Add(int node, Tally tally, int row)
    {
        var more = new NodeTotals(tally.Nodes[row], tally.Runs, setup.Epidemic.TicksPerTime);
        guided?.Add(node, more, tally.Controls![row]);
        totals[node].Add(more);
        weighted += more.Weighted;
        infections += more.Infections;
        Estimate(node);
    }

    public SimulationResult Result(int? threshold, SelectionResult settlement) =>
        new(setup, estimates, pooled, settlement)
        {
            ThinningThreshold = threshold,
            WeightedFinite = weighted,
            Infections = infections,
            Durations = durations,
            Sizes = sizes,
        };

    private void Estimate(int node)
    {
        var plain = new NodeEstimate(totals[node], setup.Options.Coverage, IsSir);
        estimates[node] = guided?.Refine(node, plain) ?? plain;
    }
}
