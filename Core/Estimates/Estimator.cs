using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>Turns sums into estimates: the first stage of all nodes, and then more runs for some.</summary>
/// <remarks>Pooled values and distributions use the first stage alone, in which every node weighs the same.</remarks>
internal sealed class Estimator
{
    private readonly Setup setup;
    private readonly IReadOnlyList<Measure> measures;
    private readonly double ticksPerTime;
    private readonly NodeEstimate[] estimates;
    private readonly RowTotals[] totals;
    private readonly ControlVariateEstimates? controlled;
    private readonly Histogram durations = new();
    private readonly Histogram sizes = new();
    private readonly SampleSums samples;
    private long infections;

    /// <param name="setup">What was simulated.</param>
    /// <param name="measures">What the process has to estimate.</param>
    /// <param name="firstStage">The shards of the first stage in node order. It is read twice.</param>
    public Estimator(Setup setup, IReadOnlyList<Measure> measures, IEnumerable<Tally> firstStage)
    {
        var nodes = setup.Network.NodeCount;
        var runs = setup.Options.Runs;
        this.setup = setup;
        this.measures = measures;
        ticksPerTime = setup.Epidemic.Time.TicksPerTime;
        estimates = new NodeEstimate[nodes];
        totals = new RowTotals[nodes];

        // With one run a node there is no variance within nodes to fit the controls to.
        controlled = setup.Options.Plain || runs == 1 ? null : new ControlVariateEstimates(nodes, firstStage);
        var pooledSums = new PooledSums(runs);
        var node = 0;
        foreach (var tally in firstStage)
        {
            if (tally.Batch.FirstRow != node || tally.Runs != runs)
            {
                throw new InvalidDataException(
                    $"Expected {runs} runs from node {node}, but got {tally.Runs} from node {tally.Batch.FirstRow}."
                );
            }

            for (var index = 0; index < tally.Rows.Length; index++, node++)
            {
                totals[node] = new RowTotals(tally.Rows[index], runs, ticksPerTime);
                controlled?.AddFirstStage(node, totals[node], tally.Controls![index]);
                pooledSums.Add(totals[node]);
            }

            infections += tally.Infections;
            samples = samples.Plus(tally.Samples);
            durations.Add(tally.Durations);
            sizes.Add(tally.Sizes);
        }

        if (node != nodes)
        {
            throw new InvalidDataException($"Only {node} of {nodes} nodes have been simulated.");
        }

        var plain = pooledSums.Estimate(measures.Contains(Measure.Coverage));
        var independent = controlled?.CloseFirstStage(plain, runs) ?? plain;
        Pooled = SharesSamples ? samples.Estimate(nodes, runs) : independent;
        for (node = 0; node < nodes; node++)
        {
            Estimate(node);
        }
    }

    public IReadOnlyList<NodeEstimate> Nodes => estimates;

    public PooledEstimate Pooled { get; }

    private bool SharesSamples => samples != default;

    /// <summary>The infections that a node's runs have taken so far.</summary>
    public long Work(int node) => totals[node].Infections;

    /// <summary>How many of a node's outbreaks were followed until they died out.</summary>
    public long Finite(int node) => totals[node].Finite;

    /// <summary>Adds a node's runs of a later round, which are at an index of a tally.</summary>
    public void Add(int node, Tally tally, int index)
    {
        var more = new RowTotals(tally.Rows[index], tally.Runs, ticksPerTime);
        controlled?.Add(node, more, tally.Controls![index]);
        totals[node].Add(more);
        infections += more.Infections;
        Estimate(node);
    }

    public SimulationResult Result(int? threshold, SelectionResult selection) =>
        new(setup, estimates, Pooled, selection)
        {
            ThinningThreshold = threshold,
            WeightedFinite = totals.Sum(node => node.Weighted),
            SharesSamples = SharesSamples,
            Infections = infections,
            Durations = durations,
            Sizes = sizes,
        };

    private void Estimate(int node)
    {
        var plain = new NodeEstimate(totals[node], measures);
        estimates[node] = controlled?.Refine(node, plain) ?? plain;
    }
}
