namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Redis forgets a silo, in each way that it can.</summary>
[LongSuite]
public sealed class LostMembershipTests : ScratchTests
{
    private const string Members = "spreaders/members/spreaders";

    [Fact]
    public async Task ASiloThatIsNotListedExitsAndAnotherCarriesTheRunOn()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        var first = await cluster.AddSilo();
        await Here.Run($"{Workload.Command} --detach");
        await cluster.UnderWay();
        await cluster.DisposeAsync();

        await cluster.Command($"DEL {Members}");
        await Exits(first, "Redis (has lost the list|no longer lists it)");
        Assert.DoesNotContain(await cluster.Stored(), key => key.Contains("comparison", StringComparison.Ordinal));
        await Here.Refuses("status results", 1, "has no silos");

        var silos = await Task.WhenAll(cluster.AddSilo(), cluster.AddSilo());
        var client = Here.Start("resume results");
        var port = cluster.Silos.Single(one => one.Value == silos[0]).Key;
        var rows = (string[])(await cluster.Command($"HKEYS {Members}"))!;
        var own = rows.Single(row => row.Contains($":{port}:", StringComparison.Ordinal));
        await cluster.Command($"HDEL {Members} {own}");
        await Exits(silos[0], "Redis no longer lists it");
        await client.Exit(0);
        await Workload.AssertSameTable(Here);
        Assert.False(silos[1].HasExited, silos[1].Errors);

        cluster.Redis.Dispose();
        await cluster.StartRedis("--appendonly", "no");
        await Exits(silos[1], "Redis has lost the list");
    }

    [Fact]
    public async Task ASiloExitsWhenRedisGoesBackToAnEarlierList()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);

        await cluster.Command($"HSET {Members} Version 1");

        await Exits(cluster.Silos.Values.Single(), "Redis has gone back");
    }

    private static async Task Exits(Child silo, string reason)
    {
        await silo.Exit(1);
        Assert.Matches($"^error: This silo is no longer part .*{reason}.* Start it again.$", SiloLog.Lines(silo)[^1]);
        SiloLog.HoldsOnly(silo, "This silo ", "Silo .* (is gone|does not answer)");
    }
}
