namespace Spreaders.Core.Estimates;

/// <summary>The sums of all finished rounds of one study. They stay encoded, in a quarter of the room.</summary>
/// <remarks>It may hold more than the study needs: the rounds of an earlier one with another top or budget.</remarks>
internal sealed class StoredSums
{
    private readonly List<(Batch Batch, byte[] Bytes)> shards = [];

    /// <summary>Where the sums of a row are, for the rounds that list their rows.</summary>
    private readonly Dictionary<(int Series, int Row), (int Shard, int Index)> places = [];

    public IEnumerable<byte[]> Encoded => shards.Select(shard => shard.Bytes);

    /// <summary>The rounds that have all nodes.</summary>
    public IEnumerable<Round> FirstStageRounds =>
        shards.Where(shard => shard.Batch.Rows is null).Select(shard => RoundOf(shard.Batch)).Distinct();

    /// <summary>Adds the complete sums of a shard of a round.</summary>
    public void Add(byte[] tally)
    {
        var batch = TallyCodec.Describe(tally);
        foreach (var (index, row) in (batch.Rows ?? []).Index())
        {
            places[(batch.Series, row)] = (shards.Count, index);
        }

        shards.Add((batch, tally));
    }

    /// <summary>The sums of some <see cref="FirstStageRounds"/> added up, a shard at a time in node order.</summary>
    public IEnumerable<Tally> Merged(IReadOnlyList<Round> rounds)
    {
        var others = rounds.Skip(1).Select(round => ShardsOf(round).GetEnumerator()).ToList();
        others.ForEach(other => other.MoveNext());
        foreach (var tally in ShardsOf(rounds[0]))
        {
            // Rounds are cut into shards differently. A shard that reaches past this tally is kept for the next.
            foreach (var other in others)
            {
                while (tally.AddOverlap(other.Current) && other.MoveNext()) { }
            }

            tally.SetRuns(rounds.Sum(round => round.Runs));
            yield return tally;
        }
    }

    public bool Has(int series, int row) => places.ContainsKey((series, row));

    /// <summary>Where each row's sums of a series are. They come shard by shard, so each is decoded once.</summary>
    public IEnumerable<(int Row, Tally Tally, int Index)> Read(int series, IEnumerable<int> rows) =>
        from row in rows
        group row by places[(series, row)].Shard into ofShard
        let tally = TallyCodec.Decode(shards[ofShard.Key].Bytes)
        from row in ofShard
        select (row, tally, places[(series, row)].Index);

    private static Round RoundOf(Batch batch) => new(batch.Series, batch.FirstRun, batch.Runs);

    private IEnumerable<Tally> ShardsOf(Round round) =>
        shards
            .Where(shard => shard.Batch.Rows is null && RoundOf(shard.Batch) == round)
            .OrderBy(shard => shard.Batch.FirstRow)
            .Select(shard => TallyCodec.Decode(shard.Bytes));
}
