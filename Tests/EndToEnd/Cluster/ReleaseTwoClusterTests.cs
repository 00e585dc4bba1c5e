namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Today's build on the Redis that release 2 left, and beside its real silos and client.</summary>
[LongSuite]
public sealed class ReleaseTwoClusterTests : ScratchTests
{
    [Theory]
    [InlineData("sis")]
    [InlineData("sir")]
    public async Task AStoredRunCarriesOnInTheMiddleOfARoundOfContenders(string model)
    {
        using var collector = new TraceCollector(Here);
        await using var cluster = await LocalCluster.Start(Here, 0);
        await cluster.Load(ReleaseTwo.Data(model, "redis.txt"));
        Here.CopyFrom(ReleaseTwo.Data(model, "cluster"), "results");
        await cluster.AddSilos(1, $"--keep-results {int.MaxValue}");

        await Here.Run("resume results");

        // The comparisons come last, so every batch has been exported before them.
        await Eventually.Holds(() => collector.Spans.Count(span => span.Name == "compare") >= 2, () => "the spans");
        ReleaseTwo.AssertSameTable(model, Here);
        ReleaseTwo.AssertOnlyTheRestWasDone(model, "cluster", Here, collector);
    }

    [Theory]
    [InlineData("sis")]
    [InlineData("sir")]
    public async Task TodaysSiloServesEachClientByItsOwnRulesBesideASiloOfReleaseTwo(string model)
    {
        var second = await OtherReleases.Second();
        var command = ReleaseTwo.Prepare(model, Here);
        using var alone = new Scratch();
        await alone.Run(ReleaseTwo.Prepare(model, alone));
        await using var cluster = await LocalCluster.Start(Here, 0);
        await Task.WhenAll(cluster.AddSilo(second), cluster.AddSilo());

        // Small batches give each round enough of them for both silos, if both were to get work.
        Here.Variables["SPREADERS_WORK_PER_BATCH"] = "1e6";
        await Run(second, command);
        await Here.Run($"{command} --out today");

        ReleaseTwo.AssertSameTable(model, Here);
        Assert.Equal(alone.Read("results/nodes.csv"), Here.Read("today/nodes.csv"));
        Assert.Equal(0, (int)Here.Json("results/run.json")["execution"]!["retries"]!);
        Assert.Equal(0, (int)Here.Json("today/run.json")["execution"]!["retries"]!);
    }

    [Theory]
    [InlineData("sis")]
    [InlineData("sir")]
    public async Task ASiloOfReleaseTwoFinishesWhatTodaysHasStoredOfItsRun(string model)
    {
        var second = await OtherReleases.Second();
        var command = ReleaseTwo.Prepare(model, Here);
        await using var cluster = await LocalCluster.Start(Here, 0);
        var today = await cluster.AddSilo();
        var old = await cluster.AddSilo(second);

        // Some 1,000 tiny batches make the run last long enough for a silo to be lost in its midst.
        Here.Variables["SPREADERS_WORK_PER_BATCH"] = "5e4";
        await Run(second, $"{command} --detach");
        var run = await cluster.RunOf();
        await Eventually.Holds(async () => (await run.Status(TimeSpan.Zero)).Contenders > 0, () => "contenders");
        today.Signal("TERM");
        await today.Exit(0);

        await Run(second, "resume results");
        ReleaseTwo.AssertSameTable(model, Here);
        Assert.False(old.HasExited, old.Errors);
    }

    private Task<Child> Run(string program, string arguments) =>
        Here.Launch([Scratch.Dotnet, program, .. arguments.Split(' ')]).Exit(0);
}
