using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Real processes of release 1, of today's, and of the next, in one cluster.</summary>
[LongSuite]
public sealed class MixedReleaseTests : ScratchTests
{
    private const string Short = "run web.txt --runs 1000 --theory qmf --no-report --quiet";

    [Fact]
    public async Task ASiloThatJoinsReleaseOneTakesOverItsRunAndOldClientsAreToldToUpgrade()
    {
        var first = await OtherReleases.First();
        await using var cluster = await LocalCluster.Start(Here, 0);
        var old = await cluster.AddSilo(first);
        await Here.Refuses($"{Short} --out new", 1, "Upgrade the silos first");
        await Run(first, $"{ReleaseOne.Command} --detach", 0);
        await Eventually.Holds(() => Stores(cluster, "aggregator"), () => "the first batch");

        var newer = await cluster.AddSilo();

        // Only Redis is watched: a call from today's client would move the run by itself.
        await newer.Prints("gets no work");
        await Eventually.Holds(async () => (await cluster.Reminded()).All(type => type == "alarm"), () => "takeover");
        await Eventually.Holds(() => Stores(cluster, "comparison"), () => "the last phase");
        await Here.Run("status results");
        Assert.Contains("Upgrade Spreaders", (await Run(first, "resume results", 1)).Errors);
        Assert.Matches("Upgrade Spreaders|same release", (await Run(first, $"{Short} --out old", 1)).Errors);
        await Here.Run("resume results");
        ReleaseOne.AssertSameSimulation("finished/nodes.csv", Here, "results");
        await Here.Run($"{Short} --out new");
        Assert.DoesNotContain("Unable to parse", old.Errors);
    }

    [Fact]
    public async Task ReleaseOneNeverGetsARunOfTodayEvenWhenItsSiloDies()
    {
        var first = await OtherReleases.First();
        await using var cluster = await LocalCluster.Start(Here, 0);
        var old = await Task.WhenAll(cluster.AddSilo(first), cluster.AddSilo(first));

        await LoseTheSiloOfARun(cluster, Today, older: old);

        Assert.All(old, silo => Assert.DoesNotContain("Upgrade Spreaders", silo.Errors));
    }

    [Fact]
    public async Task TodaysSiloNeverGetsARunOfTheNextReleaseEvenWhenItsSiloDies()
    {
        var next = await OtherReleases.Next();
        await using var cluster = await LocalCluster.Start(Here, 0);
        var old = await cluster.AddSilo();
        Assert.Contains("Upgrade the silos first", (await Run(next, $"{Short} --out early", 1)).Errors);

        await LoseTheSiloOfARun(cluster, next, older: [old]);

        Assert.DoesNotContain("Upgrade Spreaders", old.Errors);
    }

    [Fact]
    public async Task TodaysClientAndRunCarryOnWhileTheSilosAreReplacedByTheNextRelease()
    {
        var next = await OtherReleases.Next();
        await using var cluster = await LocalCluster.Start(Here, 0);
        var old = await cluster.AddSilo();
        var client = Here.Start(Workload.Command);
        await cluster.UnderWay();

        await cluster.AddSilo(next);
        await Here.Run($"{Short} --out beside");
        old.Signal("TERM");

        await old.Exit(0);
        await client.Exit(0);
        await Workload.AssertSameTable(Here);
    }

    [Fact]
    public async Task ARunOfTheNextReleaseWaitsUnharmedWhileNoSiloCanServeIt()
    {
        var next = await OtherReleases.Next();
        await using var cluster = await LocalCluster.Start(Here, 0);
        var (old, newer) = (await cluster.AddSilo(), await cluster.AddSilo(next));
        await Run(next, $"{Workload.Command} --detach", 0);
        newer.Signal("TERM");
        await newer.Exit(0);

        await old.Prints($"needs release {Release.Version + 1}");
        Assert.Contains("Upgrade the silos first", (await Run(next, "status results", 1)).Errors);

        await cluster.AddSilo(next);
        await Here.Refuses("resume results --quiet", 2, "Upgrade Spreaders");
        await Run(next, "resume results", 0);
        await Workload.AssertSameTable(Here);
    }

    [Fact]
    public async Task ReleaseOneRefusesItsCheckpointOnceTodaysHasWorkedOnIt()
    {
        var first = await OtherReleases.First();
        ReleaseOne.Copy("unfinished", Here);
        using (var state = new Silo.Storage.SqliteStateFile(Here["unfinished/.spreaders/state.db"]))
        {
            Assert.Null(state.Failure);
        }

        Assert.Contains("Upgrade Spreaders", (await Run(first, "resume unfinished", 1)).Errors);
    }

    private static string Today => Scratch.Built("spreaders.dll");

    private static async Task<bool> Stores(LocalCluster cluster, string type) =>
        (await cluster.Stored()).Any(key => key.Contains($"/{type}/", StringComparison.Ordinal));

    private Task<Child> Run(string program, string arguments, int exitCode) =>
        Here.Launch([Scratch.Dotnet, program, .. arguments.Split(' ')]).Exit(exitCode);

    /// <summary>The silo of the run grain is killed, so that a reminder must revive it among older silos.</summary>
    private async Task LoseTheSiloOfARun(LocalCluster cluster, string release, Child[] older)
    {
        await Task.WhenAll(cluster.AddSilo(release), cluster.AddSilo(release));
        var management = (await cluster.Grains()).GetGrain<IManagementGrain>(0);
        await Run(release, $"{Workload.Command} --detach", 0);
        await Eventually.Holds(() => Stores(cluster, "aggregator"), () => "the first batch");
        var home = await management.GetActivationAddress(await cluster.RunOf(), TestContext.Current.CancellationToken);
        Assert.DoesNotContain(cluster.Silos[home!.Endpoint.Port], older);
        cluster.Silos[home.Endpoint.Port].Dispose();
        Assert.False(await Stores(cluster, "comparison"));

        // Only Redis is watched: a call to the run grain would wake it.
        await Eventually.Holds(() => Stores(cluster, "comparison"), () => "the last phase");

        var olderPorts = cluster.Silos.Where(silo => older.Contains(silo.Value)).Select(silo => silo.Key);
        var ours = (await management.GetDetailedGrainStatistics())
            .Where(grain => grain.GrainId.Type.ToString() is "run" or "graph" or "solver" or "comparison")
            .ToList();
        Assert.NotEmpty(ours);
        Assert.All(ours, grain => Assert.DoesNotContain(grain.SiloAddress.Endpoint.Port, olderPorts));
        await Run(release, "resume results", 0);
        await Workload.AssertSameTable(Here);
    }
}
