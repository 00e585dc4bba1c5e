using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A cluster in ordinary use.</summary>
[LongSuite]
public sealed class SharingTests : ScratchTests
{
    [Fact]
    public async Task TwoRunsShareSaturatedSilosAndLeaveNothingBehind()
    {
        await using var cluster = await LocalCluster.Start(
            Here,
            2,
            $"--keep-networks 4 --keep-results 10 --threads {Environment.ProcessorCount}"
        );
        await Here.Run("run web.txt --runs 3e8 --theory none --out endless --detach");
        var endless = await cluster.UnderWay("endless");
        var before = await endless.Status(TimeSpan.Zero);

        await Here.Run("run web.txt --runs 2e4 --no-report --out short");
        await Here.Run("run web.txt --runs 10 --theory qmf --out forgotten --detach");

        await Eventually.Holds(
            async () => (await endless.Status(TimeSpan.Zero)).BatchesDone > before.BatchesDone,
            () => "the long run to move"
        );
        Assert.Matches("^Running: .* simulating outbreaks on 2 silos", (await Here.Run("status endless")).Output);
        Assert.Equal(0, (await endless.Status(TimeSpan.Zero)).Retries);
        await Here.Refuses($"cancel endless --cluster {cluster.ConnectionString},defaultDatabase=1", 1, "has no silos");
        await Here.Run("cancel endless");
        Assert.Empty(Here.Entries("endless"));
        await Eventually.Holds(
            async () => (await cluster.Stored()).Count == 0,
            () => $"Redis to empty: {string.Join(' ', cluster.Stored().Result)}"
        );
        await Here.Refuses($"cancel forgotten --cluster {cluster.ConnectionString},name=other", 2, "does not know it");
        await Here.Refuses("status forgotten", 1, "no longer has this run");
        Assert.All(cluster.Silos.Values, silo => Assert.False(silo.HasExited, silo.Errors));
    }

    [Fact]
    public async Task OneTraceCoversTheClientAndASiloThatJoinsMidRun()
    {
        using var collector = new TraceCollector(Here);
        await using var cluster = await LocalCluster.Start(Here, 1);
        var client = Here.Start(Workload.Command);
        var run = await cluster.UnderWay();
        await Eventually.Holds(() => collector.Spans.Any(span => span.Name == "batch"), () => "a batch span");
        Assert.Equal(RunPhase.Simulating, (await run.Status(TimeSpan.Zero)).Phase);
        await cluster.AddSilos(1);
        await client.Exit(0);
        await Eventually.Holds(
            () => collector.Spans.Count(span => span.Name == "compare") == 2,
            () => "the last spans"
        );
        var batches = (int)Here.Json("results/run.json")["execution"]!["batches"]!;
        await Eventually.Holds(
            () => collector.Spans.Count(span => span.Name == "batch") >= batches,
            () => "every batch span"
        );

        await Workload.AssertSameTable(Here);
        var spans = collector.Spans.ToList();
        var root = Assert.Single(spans, span => span.Parent == "");
        Assert.All(spans, span => Assert.Equal(root.Trace, span.Trace));
        Assert.All(spans.Except([root]), span => Assert.Contains(spans, parent => parent.Id == span.Parent));
        Assert.Equal(
            [
                "aggregate",
                "batch",
                "compare",
                "fetch network",
                "load",
                "pilot",
                "plan",
                "run",
                "solve centralities",
                "solve pair",
                "solve qmf",
                "upload",
                "write",
            ],
            spans.Select(span => span.Name).Distinct().Order()
        );
        var tags = spans.Where(span => span.Name == "batch").Select(span => span.Tags).ToList();
        Assert.Equal(2, tags.Select(tag => tag["spreaders.silo"]).Distinct().Count());
        Assert.Equal(2 * 16 * 600_000, tags.Sum(tag => Convert.ToInt64(tag["spreaders.avalanches"], null)));
        Assert.All(tags, tag =>
            Assert.Superset(
                new HashSet<string> { "spreaders.p", "spreaders.first_node", "spreaders.runs" },
                tag.Keys.ToHashSet()
            )
        );
        Assert.Superset(
            new HashSet<string>
            {
                "spreaders.avalanches",
                "spreaders.infections",
                "spreaders.batches.done",
                "spreaders.batches.left",
                "spreaders.time_left",
            },
            collector.Metrics.ToHashSet()
        );
        string[] written = [client.Output, client.Errors, Here.Read("results/run.json"), .. collector.Bodies];
        Assert.All(written, text => Assert.DoesNotContain(LocalCluster.Password, text));
    }

    [Fact]
    public async Task ACollectorThatIsDownIsHarmless()
    {
        new TraceCollector(Here).Dispose();

        var run = await Here.Run("run web.txt --runs 100 --theory none --no-report --quiet");

        Assert.Empty(run.Errors);
        Assert.Equal(32, Here.Csv("results/nodes.csv").Count);
    }
}
