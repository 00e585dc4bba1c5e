using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>One of three silos fails while a client waits.</summary>
[LongSuite]
public sealed class SiloFaultTests : ScratchTests
{
    [Theory]
    [InlineData("KILL", true)]
    [InlineData("KILL", false)]
    [InlineData("TERM", true)]
    [InlineData("STOP", true)]
    public async Task TheTableIsThatOfAnUndisturbedRun(string signal, bool holdsTheRun)
    {
        await using var cluster = await LocalCluster.Start(Here, 3);
        var management = (await cluster.Grains()).GetGrain<IManagementGrain>(0);
        var client = Here.Start(Workload.Command);
        var run = await cluster.UnderWay();
        var home = (await management.GetActivationAddress(run, TestContext.Current.CancellationToken))!;
        var address = holdsTheRun ? home : await AnotherWithBatchesAndSums(management, home);
        var victim = cluster.Silos[address.Endpoint.Port];
        Assert.Equal(RunPhase.Simulating, (await run.Status(TimeSpan.Zero)).Phase);
        victim.Signal(signal);
        if (signal == "STOP")
        {
            await Eventually.Holds(async () => await cluster.IsDead(address), () => "the silo to be declared dead");
            victim.Signal("CONT");
            Assert.Contains("no longer part of the cluster", (await victim.Exit(1)).Errors);
        }
        else if (signal == "TERM")
        {
            Assert.Contains("has left", (await victim.Exit(0)).Output);
        }

        await client.Exit(0);
        await Workload.AssertSameTable(Here);
        Assert.InRange((int)Here.Json("results/run.json")["execution"]!["retries"]!, signal == "TERM" ? 0 : 1, 1000);
        Assert.All(cluster.Silos.Values.Where(silo => silo != victim), silo =>
            Assert.False(silo.HasExited, silo.Errors)
        );
    }

    private static async Task<SiloAddress> AnotherWithBatchesAndSums(IManagementGrain management, SiloAddress home)
    {
        SiloAddress? found = null;
        await Eventually.Holds(
            async () =>
            {
                var silosOf = (await management.GetDetailedGrainStatistics()).ToLookup(
                    grain => grain.GrainId.Type.ToString(),
                    grain => grain.SiloAddress
                );
                found = silosOf["batch"].Intersect(silosOf["aggregator"]).Except([home]).FirstOrDefault();
                return found is not null;
            },
            () => "batches and an aggregator on another silo"
        );
        return found!;
    }
}
