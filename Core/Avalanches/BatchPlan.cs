using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Cuts a round into batches of similar cost. Nodes are grouped into shards; a shard that is too
/// costly for one batch is split by runs. No number in a result depends on the cut.
/// </summary>
/// <remarks>Work is counted in infections, a few nanoseconds each.</remarks>
internal sealed class BatchPlan
{
    public const int MostNodesPerShard = 8192;

    private const double WorkPerAvalanche = 0.1;
    private const double WorkPerBlock = 100;
    private const double WorkPerReport = 100;

    /// <summary>
    /// All batches of shared samples report to the same shards, so a long round has few, of a minute at most.
    /// </summary>
    private const double SharedBatches = 8192,
        MostSharedWork = 1e10;

    /// <summary>
    /// Every shard has to be gathered at the end, so a long round has about this many, or this many nodes in each.
    /// </summary>
    private const int UsualShards = 1024,
        UsualNodesPerShard = 128;

    /// <summary>The cuts and their order are part of a stored run, so one of release 1 keeps its own.</summary>
    private readonly bool isReleaseOnes;

    private readonly List<int> firstNodes = [0];
    private readonly List<long> firstBatches = [0];
    private readonly List<long> runsPerBatch = [];

    public BatchPlan(
        Network network,
        Round round,
        Tuning tuning,
        double? workPerBatch = null,
        int kernelVersion = Kernel.Version
    )
    {
        Round = round;
        isReleaseOnes = kernelVersion == 1;
        var runs = round.Runs;
        var seeds = round.Seeds?.Length ?? network.NodeCount;
        var arcsBefore = round.Seeds is null ? network.Offsets : ArcsBefore(network, round.Seeds);
        var blocks = (runs + tuning.BlockRuns - 1) / tuning.BlockRuns;
        if (SharesSamples = tuning.SharesSamples(round.Seeds))
        {
            // Reporting a node's sums costs as much as many samples do, so a batch takes enough to hide that.
            Work = runs * tuning.SampleWork;
            var least = Math.Max(WorkPerReport * seeds, Math.Min(Work / SharedBatches, MostSharedWork));
            var size = workPerBatch ?? Math.Max(Target(Work), least);
            var perBatch = (long)Math.Ceiling(blocks / Math.Ceiling(Work / size));
            Add(seeds, blocks, perBatch, tuning);
            return;
        }

        double WorkOf(int nodes, int arcs) =>
            nodes * (blocks * WorkPerBlock + runs * WorkPerAvalanche)
            + (round.WorkPerRun * runs * nodes ?? tuning.InfectionsPerArc * runs * arcs);

        Work = WorkOf(seeds, arcsBefore[seeds]);
        var target = workPerBatch ?? Target(Work);
        var usual = Math.Min(Work / Math.Max(UsualShards, seeds / UsualNodesPerShard), target * blocks);
        var widest = isReleaseOnes ? target : Math.Max(target, usual);
        for (var first = 0; first < seeds;)
        {
            double WorkTo(int end) => WorkOf(end - first, arcsBefore[end] - arcsBefore[first]);
            var end = first + 1;
            while (end < Math.Min(seeds, first + MostNodesPerShard) && WorkTo(end + 1) <= widest)
            {
                end++;
            }

            Add(end, blocks, (long)Math.Ceiling(blocks / Math.Ceiling(WorkTo(end) / target)), tuning);
            first = end;
        }
    }

    public Round Round { get; }

    public double Work { get; }

    /// <summary>Whether every batch has all the seeds, and so reports to every shard.</summary>
    public bool SharesSamples { get; }

    public int ShardCount => SharesSamples ? (firstNodes[^1] - 1) / MostNodesPerShard + 1 : runsPerBatch.Count;

    public long BatchCount => firstBatches[^1];

    public Batch this[long index]
    {
        get
        {
            var shard = ShardOf(index);
            var firstRun = (index - firstBatches[shard]) * runsPerBatch[shard];
            var first = firstNodes[shard];
            var end = firstNodes[shard + 1];
            var runs = Math.Min(runsPerBatch[shard], Round.Runs - firstRun);
            return new Batch(first, end - first, Round.FirstRun + firstRun, runs)
            {
                Series = Round.Series,
                Seeds = Round.Seeds?[first..end],
            };
        }
    }

    /// <summary>The shard of a batch, or the first of them.</summary>
    public int ShardOf(long index)
    {
        var found = firstBatches.BinarySearch(index);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>
    /// The batch at a place in an order that starts with one batch of each shard, to show all nodes early.
    /// </summary>
    public long AllShardsFirst(long place)
    {
        var shards = runsPerBatch.Count;
        if (isReleaseOnes || place < shards)
        {
            return isReleaseOnes ? place : firstBatches[(int)place];
        }

        // The last shard that has no more of the other batches before it than this one does.
        var rest = place - shards;
        var low = 0;
        var high = shards - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = firstBatches[middle] - middle <= rest ? (middle, high) : (low, middle - 1);
        }

        return rest + low + 1;
    }

    // Small enough to share a short run among threads, large enough to keep a long run's messages few.
    private static double Target(double work) => Math.Clamp(work / 512, 2e7, 4e8);

    private void Add(int endNode, long blocks, long blocksPerBatch, Tuning tuning)
    {
        runsPerBatch.Add(blocksPerBatch * tuning.BlockRuns);
        firstBatches.Add(BatchCount + (blocks + blocksPerBatch - 1) / blocksPerBatch);
        firstNodes.Add(endNode);
    }

    private static int[] ArcsBefore(Network network, int[] seeds)
    {
        var arcs = 0;
        return [0, .. seeds.Select(seed => arcs += network.Degree(seed))];
    }
}
