using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Cuts a round into batches of similar cost. Rows are grouped into shards, and a shard that is too costly for one
/// batch is split by runs. No number in a result depends on the cuts, but a stored run counts its batches by them.
/// </summary>
/// <remarks>Work is counted in infections, a few nanoseconds each.</remarks>
internal sealed class BatchPlan
{
    /// <summary>Keeps the sums of a shard, which are one message and one stored value, under a megabyte.</summary>
    public const int MostRowsPerShard = 8192;

    // The overhead of starting an avalanche, of starting a block, and of reporting one row's sums.
    private const double WorkPerAvalanche = 0.1;
    private const double WorkPerBlock = 100;
    private const double WorkPerReport = 100;

    // Batches are small enough to share a short round among threads, and large enough to keep messages few.
    private const double UsualBatches = 512;
    private const double LeastBatchWork = 2e7;
    private const double MostBatchWork = 4e8;

    // All batches of shared samples report to the same shards, so a long round has few, each of up to a minute.
    private const double SharedBatches = 8192;
    private const double MostSharedWork = 1e10;

    // Every shard has to be fetched at the end, so a long round aims for this many. It has more if they
    // would then average more than so many rows.
    private const int UsualShards = 1024;
    private const int UsualRowsPerShard = 128;

    private readonly bool inRowOrder;
    private readonly List<int> firstRows = [0];
    private readonly List<long> firstBatches = [0];
    private readonly List<long> runsPerBatch = [];

    /// <remarks>
    /// With <paramref name="inRowOrder"/>, no shard has more rows than fit one batch, and shards are finished in turn.
    /// </remarks>
    public BatchPlan(Network network, Round round, Tuning tuning, double? workPerBatch = null, bool inRowOrder = false)
    {
        Round = round;
        this.inRowOrder = inRowOrder;
        var runs = round.Runs;
        var rows = round.Rows?.Length ?? network.NodeCount;
        var arcsBefore = ArcsBefore(network, round);
        var blocks = (runs + tuning.BlockRuns - 1) / tuning.BlockRuns;
        SharesSamples = tuning.SharesSamples(round.Rows, round.Scenarios);
        if (SharesSamples)
        {
            // Reporting a row's sums costs as much as many samples do, so a batch takes enough to hide that.
            Work = runs * tuning.SampleWork;
            var least = Math.Max(WorkPerReport * rows, Math.Min(Work / SharedBatches, MostSharedWork));
            var size = workPerBatch ?? Math.Max(Target(Work), least);
            var perBatch = (long)Math.Ceiling(blocks / Math.Ceiling(Work / size));
            Add(rows, blocks, perBatch, tuning);
            return;
        }

        double WorkOf(int count, long arcs) =>
            count * (blocks * WorkPerBlock + runs * WorkPerAvalanche)
            + (round.WorkPerRun * runs * count ?? tuning.InfectionsPerArc * runs * arcs);

        Work = WorkOf(rows, arcsBefore(rows));
        var target = workPerBatch ?? Target(Work);
        var usual = Math.Min(Work / Math.Max(UsualShards, rows / UsualRowsPerShard), target * blocks);
        var widest = inRowOrder ? target : Math.Max(target, usual);
        for (var first = 0; first < rows;)
        {
            double WorkTo(int end) => WorkOf(end - first, arcsBefore(end) - arcsBefore(first));
            var end = first + 1;
            while (end < Math.Min(rows, first + MostRowsPerShard) && WorkTo(end + 1) <= widest)
            {
                end++;
            }

            Add(end, blocks, (long)Math.Ceiling(blocks / Math.Ceiling(WorkTo(end) / target)), tuning);
            first = end;
        }
    }

    public Round Round { get; }

    public double Work { get; }

    /// <summary>Whether every batch has all the rows, and so reports to every shard.</summary>
    public bool SharesSamples { get; }

    public int ShardCount => SharesSamples ? SharedShards(firstRows[^1]) : runsPerBatch.Count;

    public long BatchCount => firstBatches[^1];

    public Batch this[long index]
    {
        get
        {
            var shard = ShardOf(index);
            var firstRun = (index - firstBatches[shard]) * runsPerBatch[shard];
            var first = firstRows[shard];
            var end = firstRows[shard + 1];
            var runs = Math.Min(runsPerBatch[shard], Round.Runs - firstRun);
            return new Batch(first, end - first, Round.FirstRun + firstRun, runs)
            {
                Series = Round.Series,
                Rows = Round.Rows?[first..end],
                Scenarios = Round.Scenarios?[first..end],
            };
        }
    }

    /// <summary>The number of shards that a batch of shared samples reports to.</summary>
    public static int SharedShards(int rows) => (rows - 1) / MostRowsPerShard + 1;

    /// <summary>The shard of a batch, or the first of them.</summary>
    public int ShardOf(long index)
    {
        var found = firstBatches.BinarySearch(index);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The batch at a place in the order of work. One of each shard is first, to show all rows soon.</summary>
    public long BatchAt(long place)
    {
        var shards = runsPerBatch.Count;
        if (inRowOrder || place < shards)
        {
            return inRowOrder ? place : firstBatches[(int)place];
        }

        // The remaining batches follow in their own order. Before a shard come firstBatches[shard] − shard of them, so
        // bisect for the shard of this one, and skip the first batches of that shard and the earlier ones.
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

    private static double Target(double work) => Math.Clamp(work / UsualBatches, LeastBatchWork, MostBatchWork);

    private void Add(int endRow, long blocks, long blocksPerBatch, Tuning tuning)
    {
        runsPerBatch.Add(blocksPerBatch * tuning.BlockRuns);
        firstBatches.Add(BatchCount + (blocks + blocksPerBatch - 1) / blocksPerBatch);
        firstRows.Add(endRow);
    }

    /// <summary>The running total of the arcs that leave each row's seed nodes, which its cost follows.</summary>
    private static Func<int, long> ArcsBefore(Network network, Round round)
    {
        var arcs =
            round.Scenarios?.Select(scenario => scenario.Infected.Sum(network.Degree))
            ?? round.Rows?.Select(network.Degree);
        List<long> totals = [0];
        foreach (var count in arcs ?? [])
        {
            totals.Add(totals[^1] + count);
        }

        return arcs is null ? row => network.Offsets[row] : row => totals[row];
    }
}
