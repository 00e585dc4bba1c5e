namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Today's silos and client on the Redis that a cluster of release 1 left.</summary>
[LongSuite]
public sealed class StoredClusterTests : ScratchTests
{
    [Theory]
    [InlineData("resume under-way", "resume uncollected")]
    [InlineData($"{ReleaseOne.Command} --out under-way", "run web.txt --no-report --out uncollected")]
    public async Task RunsOfReleaseOneFinishWithTheirOwnNumbers(string finish, string collect)
    {
        using var collector = new TraceCollector(Here);
        await using var cluster = await LocalCluster.Start(Here, 0);
        await cluster.Load(ReleaseOne.Data("cluster/redis.txt"));
        ReleaseOne.Copy("cluster/under-way", Here);
        ReleaseOne.Copy("cluster/uncollected", Here);
        await cluster.AddSilos(1, $"--keep-results {int.MaxValue}");

        Assert.StartsWith("Done", (await Here.Run("status uncollected")).Output);
        await Here.Run(collect);
        await Here.Run(finish);

        ReleaseOne.AssertSameSimulation("cluster/uncollected-nodes.csv", Here, "uncollected");
        ReleaseOne.AssertSameSimulation("finished/nodes.csv", Here, "under-way");

        // The comparisons come last, so every batch has been exported before them.
        await Eventually.Holds(() => collector.Spans.Count(span => span.Name == "compare") >= 2, () => "the spans");
        Assert.DoesNotContain(collector.Spans, span => span.Name == "pilot");
        Assert.InRange(
            collector.Spans.Count(span => span.Name == "batch"),
            1,
            (int)Here.Json("under-way/run.json")["execution"]!["batches"]! - 4
        );
        await Eventually.Holds(
            async () => !(await cluster.Stored()).Any(key => key.Split('/') is [_, _, "run" or "aggregator", ..]),
            () => "the collected runs to be deleted"
        );
    }
}
