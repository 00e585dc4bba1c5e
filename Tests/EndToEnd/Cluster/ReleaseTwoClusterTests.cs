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
    public async Task SilosOfBothShareTheRunsOfEitherClient(string model)
    {
        string[] releases = [await OtherReleases.Second(), Scratch.Built("spreaders.dll")];
        var command = ReleaseTwo.Prepare(model, Here);
        using var collector = new TraceCollector(Here);
        await using var cluster = await LocalCluster.Start(Here, 0);
        await Task.WhenAll(releases.Select(cluster.AddSilo));

        // Small batches give each round enough of them for both silos.
        Here.Variables["SPREADERS_WORK_PER_BATCH"] = "1e6";
        foreach (var release in releases)
        {
            collector.Spans.Clear();
            await Here.Launch([Scratch.Dotnet, release, .. command.Split(' '), "--overwrite"]).Exit(0);

            ReleaseTwo.AssertSameTable(model, Here);
            Assert.Equal(0, (int)Here.Json("results/run.json")["execution"]!["retries"]!);
            await Eventually.Holds(
                () => collector.Spans.Where(IsBatch).DistinctBy(span => span.Tags["spreaders.silo"]).Count() == 2,
                () => "batches from both silos"
            );
        }
    }

    [Theory]
    [InlineData("sis")]
    [InlineData("sir")]
    public async Task ASiloOfReleaseTwoFinishesWhatTodaysHasStored(string model)
    {
        var second = await OtherReleases.Second();
        var command = ReleaseTwo.Prepare(model, Here);
        await using var cluster = await LocalCluster.Start(Here, 0);
        var today = await cluster.AddSilo();
        var old = await cluster.AddSilo(second);

        // Some 1,000 tiny batches make the run last long enough for a silo to be lost in its midst.
        Here.Variables["SPREADERS_WORK_PER_BATCH"] = "5e4";
        await Here.Run($"{command} --detach");
        var run = await cluster.RunOf();
        await Eventually.Holds(async () => (await run.Status(TimeSpan.Zero)).Contenders > 0, () => "contenders");
        today.Signal("TERM");
        await today.Exit(0);

        await Here.Run("resume results");
        ReleaseTwo.AssertSameTable(model, Here);
        Assert.False(old.HasExited, old.Errors);
    }

    private static bool IsBatch(ExportedSpan span) => span.Name == "batch";
}
