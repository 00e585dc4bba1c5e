using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>The whole cluster, or its store, goes away.</summary>
[LongSuite]
public sealed class OutageTests : ScratchTests
{
    [Fact]
    public async Task ARunCarriesOnWithNoClientAfterAllSilosAreKilled()
    {
        await using var cluster = await LocalCluster.Start(Here, 2);
        await Here.Run($"{Workload.Command} --detach");
        await cluster.UnderWay();
        await cluster.DisposeAsync();
        cluster.Silos.Values.ToList().ForEach(silo => silo.Dispose());
        await Here.Refuses("status results", 1, "accepted a connection");
        Assert.DoesNotContain(await cluster.Stored(), key => key.Contains("comparison", StringComparison.Ordinal));

        await cluster.AddSilos(2);

        // Only Redis is watched: a call to the run grain would wake it.
        await Eventually.Holds(
            async () =>
                (await cluster.Stored()).Count(key => key.Contains("comparison", StringComparison.Ordinal)) == 2,
            () => "the last phase"
        );
        File.Delete(Here["web.txt"]);
        await Here.Run("resume results");
        await Workload.AssertSameTable(Here);
    }

    [Fact]
    public async Task ARunOutlivesARestartOfRedisAndItsOwnClient()
    {
        await using var cluster = await LocalCluster.Start(Here, 2);
        var client = Here.Start(Workload.Command);
        var run = await cluster.UnderWay();

        client.Dispose();
        cluster.Redis.Dispose();
        await Task.Delay(TimeSpan.FromSeconds(8), TestContext.Current.CancellationToken);
        await cluster.StartRedis();

        await Here.Run(Workload.Command);
        await Workload.AssertSameTable(Here);
        await Eventually.Holds(
            async () => (await run.Status(TimeSpan.Zero)).Phase == RunPhase.Unknown,
            () => "the collected run to be deleted"
        );
        Assert.All(cluster.Silos.Values, silo =>
            Assert.DoesNotContain(LocalCluster.Password, silo.Output + silo.Errors)
        );
        Assert.All(cluster.Silos.Values, silo =>
        {
            Assert.DoesNotMatch(@"Orleans|StackExchange|Exception|S127\.|[Gg]rain", silo.Errors);
            Assert.InRange(SiloLog.Lines(silo).Length, 0, 10);
        });
    }

    [Fact]
    public async Task AClusterThatCannotBeUsedIsNamedAndHarmsNothing()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);

        await Here.Refuses("run web.txt --quiet", 1, "has no silos");
        await Here.Refuses(
            $"run web.txt --quiet --cluster {cluster.Address},password=wrong",
            1,
            "refused the password"
        );
        await Here.Refuses($"run web.txt --quiet --cluster {cluster.Address}", 1, "refused the password");
        await Here.Refuses($"silo --port {cluster.Address.Split(':')[1]}", 2, "Cannot listen");
        cluster.Redis.Dispose();
        await Here.Refuses("run web.txt --quiet", 1, "cannot be reached");

        Assert.False(Directory.Exists(Here["results"]));
    }
}
