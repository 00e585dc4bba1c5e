namespace Spreaders.Core.Estimates;

/// <summary>The sums of all finished rounds of one epidemic. They stay encoded, at a quarter of their size in use.</summary>
/// <remarks>It may hold more than a run needs: the rounds of an earlier run with other wishes.</remarks>
internal sealed class StoredSums
{
    private readonly List<(Batch Batch, byte[] Bytes)> entries = [];
    private readonly Dictionary<(int Series, int Node), (int Entry, int Row)> chosen = [];
    private (int Entry, Tally? Tally) lastRead;

    public IEnumerable<byte[]> Encoded => entries.Select(entry => entry.Bytes);

    /// <summary>The rounds that have all nodes.</summary>
    public IEnumerable<Round> FirstStageRounds =>
        entries.Where(entry => entry.Batch.Seeds is null).Select(entry => RoundOf(entry.Batch)).Distinct();

    /// <summary>Adds the complete sums of a shard of a round.</summary>
    public void Add(byte[] tally)
    {
        var batch = TallyCodec.Describe(tally);
        foreach (var (row, node) in (batch.Seeds ?? []).Index())
        {
            chosen[(batch.Series, node)] = (entries.Count, row);
        }

        entries.Add((batch, tally));
    }

    /// <summary>The sums of some of the <see cref="FirstStageRounds"/> together, a range of nodes at a time and in order.</summary>
    public IEnumerable<Tally> Merged(IReadOnlyList<Round> rounds)
    {
        var others = rounds.Skip(1).Select(round => Shards(round).GetEnumerator()).ToList();
        others.ForEach(other => other.MoveNext());
        foreach (var tally in Shards(rounds[0]))
        {
            // Rounds are cut differently, so a shard of another may reach into the next of these.
            foreach (var other in others)
            {
                while (tally.AddOverlap(other.Current) && other.MoveNext()) { }
            }

            tally.CountRuns(rounds.Sum(round => round.Runs));
            yield return tally;
        }
    }

    public bool Has(int series, int node) => chosen.ContainsKey((series, node));

    /// <summary>Where the sums of a series of a chosen node are.</summary>
    public (Tally Tally, int Row) Read(int series, int node)
    {
        var (entry, row) = chosen[(series, node)];
        if (lastRead.Tally is null || lastRead.Entry != entry)
        {
            lastRead = (entry, TallyCodec.Decode(entries[entry].Bytes));
        }

        return (lastRead.Tally, row);
    }

    /// <summary>Orders nodes so that <see cref="Read"/> decodes each shard once.</summary>
    public IEnumerable<int> InStoredOrder(int series, IEnumerable<int> nodes) =>
        nodes.OrderBy(node => chosen[(series, node)]);

    private static Round RoundOf(Batch batch) => new(batch.Series, batch.FirstRun, batch.Runs);

    private IEnumerable<Tally> Shards(Round round) =>
        entries
            .Where(entry => entry.Batch.Seeds is null && RoundOf(entry.Batch) == round)
            .OrderBy(entry => entry.Batch.FirstNode)
            .Select(entry => TallyCodec.Decode(entry.Bytes));
}
