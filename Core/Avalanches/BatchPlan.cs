using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Cuts the avalanches of one p into batches of similar cost. Nodes are grouped into shards; a shard that is too
/// costly for one batch is split by runs. No number in a result depends on the cut.
/// </summary>
/// <remarks>Work is counted in infections, a few nanoseconds each.</remarks>
internal sealed class BatchPlan
{
    public const int MostNodesPerShard = 8192;

    private const double WorkPerAvalanche = 0.1;
    private const double WorkPerBlock = 100;

    private readonly List<int> firstNodes = [0];
    private readonly List<long> firstBatches = [0];
    private readonly List<long> runsPerBatch = [];
    private readonly long runs;

    public BatchPlan(Network network, long runs, Tuning tuning, double? workPerBatch = null)
    {
        this.runs = runs;
        var blocks = (runs + tuning.BlockRuns - 1) / tuning.BlockRuns;
        double WorkOf(int nodes, int arcs) =>
            nodes * (blocks * WorkPerBlock + runs * WorkPerAvalanche) + tuning.InfectionsPerArc * runs * arcs;

        // Small enough to share a short run among threads, large enough to keep a long run's messages few.
        Work = WorkOf(network.NodeCount, network.Targets.Length);
        var target = workPerBatch ?? Math.Clamp(Work / 512, 2e7, 4e8);
        for (var first = 0; first < network.NodeCount;)
        {
            double WorkTo(int end) => WorkOf(end - first, network.Offsets[end] - network.Offsets[first]);
            var end = first + 1;
            while (end < Math.Min(network.NodeCount, first + MostNodesPerShard) && WorkTo(end + 1) <= target)
            {
                end++;
            }

            var blocksPerBatch = (long)Math.Ceiling(blocks / Math.Ceiling(WorkTo(end) / target));
            runsPerBatch.Add(blocksPerBatch * tuning.BlockRuns);
            firstBatches.Add(BatchCount + (blocks + blocksPerBatch - 1) / blocksPerBatch);
            firstNodes.Add(first = end);
        }
    }

    public double Work { get; }

    public int ShardCount => runsPerBatch.Count;

    public long BatchCount => firstBatches[^1];

    public Batch this[long index]
    {
        get
        {
            var shard = ShardOf(index);
            var firstRun = (index - firstBatches[shard]) * runsPerBatch[shard];
            var nodes = firstNodes[shard + 1] - firstNodes[shard];
            return new Batch(firstNodes[shard], nodes, firstRun, Math.Min(runsPerBatch[shard], runs - firstRun));
        }
    }

    public int ShardOf(long index)
    {
        var found = firstBatches.BinarySearch(index);
        return found >= 0 ? found : ~found - 1;
    }
}
