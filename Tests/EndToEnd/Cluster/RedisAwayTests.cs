namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>What silos do and say while Redis is down or frozen.</summary>
[LongSuite]
public sealed class RedisAwayTests : ScratchTests
{
    [Fact]
    public async Task SilosWaitForRedisButNotWhenToldToStop()
    {
        await using var cluster = await LocalCluster.Start(Here, 2);
        var (first, second) = (cluster.Silos.Values.First(), cluster.Silos.Values.Last());

        cluster.Redis.Dispose();
        await second.Prints("Redis is not answering");
        await Stops(first);
        await cluster.StartRedis();
        await second.Prints("Redis answers again");
        await second.Prints("is gone");
        Assert.Single(SiloLog.Lines(second), line => line.Contains("is not answering", StringComparison.Ordinal));

        cluster.Redis.Signal("STOP");
        await Stops(second);
    }

    private static async Task Stops(Child silo)
    {
        silo.Signal("TERM");
        await silo.Exit(0);
        Assert.Matches("has stopped without signing off.*Redis is not answering.*\n$", silo.Output);
        SiloLog.HoldsOnly(silo, "This silo waits", "Redis answers again", "Silo .* (is gone|does not answer)");
    }
}
