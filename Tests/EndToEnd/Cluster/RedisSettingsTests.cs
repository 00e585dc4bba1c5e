using Spreaders.Grains;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A Redis that is full, takes no writes, or is set up to lose data.</summary>
[LongSuite]
public sealed class RedisSettingsTests : ScratchTests
{
    private const string Run = "run web.txt --runs 1e3 --theory none --no-report --quiet";

    [Fact]
    public async Task AClientSaysWhyRedisTakesNoWritesAndCarriesOnWhenItDoes()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await cluster.Command("CONFIG SET maxmemory 1");

        var client = Here.Start(Run);
        await client.Prints("Redis is full");
        var port = LocalCluster.FreePorts(2);
        var late = await Here.Start($"silo --port {port} --gateway-port {port + 1}").Exit(1);
        Assert.Matches("could not join .* Redis is full", SiloLog.Lines(late)[^1]);
        await cluster.Command("CONFIG SET min-replicas-to-write 1 maxmemory 0");
        await client.Prints("too few replicas");
        await cluster.Command("CONFIG SET min-replicas-to-write 0");

        await client.Exit(0);
        Assert.DoesNotContain("not answering", client.Errors);
        Assert.Equal(32, Here.Csv("results/nodes.csv").Count);
        SiloLog.HoldsOnly(cluster.Silos.Values.Single(), ".*Redis is full", ".*too few replicas");
    }

    [Fact]
    public async Task ASiloWarnsOfEvictionAndNoPersistenceWhereItMayAsk()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        await cluster.Command("CONFIG SET maxmemory-policy allkeys-lru appendonly no");

        foreach (var (rules, warnings) in new[] { ("-config", 2), ("+config -info", 2), ("-config -info", 0) })
        {
            await cluster.Command($"ACL SETUSER default {rules}");
            var seen = new List<string>();
            await Silo.Cluster.RedisCheck.ForSilo(
                Silo.Cluster.RedisAddress.Parse(cluster.ConnectionString),
                seen.Add,
                TestContext.Current.CancellationToken
            );
            Assert.Equal(warnings, seen.Count);
        }

        await cluster.Command("ACL SETUSER default +info");
        var silo = await cluster.AddSilo();
        await silo.Prints("maxmemory-policy allkeys-lru");
        await silo.Prints("Set 'appendonly yes'");
    }

    [Fact]
    public async Task WhatARealRedisThrowsIsKnown()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        async Task Says(string cause)
        {
            var fault = await Assert.ThrowsAnyAsync<Exception>(() => cluster.Command("HSET spreaders/a b c"));
            Assert.Contains(cause, Faults.Describe(fault));
            Assert.True(Faults.IsTransient(fault));
        }

        await cluster.Command($"REPLICAOF 127.0.0.1 {LocalCluster.FreePorts(1)}");
        await Says("read-only replica");
        await Here.Refuses(Run, 1, "read-only replica");
        cluster.Redis.Dispose();

        // A snapshot cannot take the place of a folder.
        await cluster.StartRedis("--save", "3600", "1");
        Directory.CreateDirectory(Here["dump.rdb"]);
        await cluster.Command("BGSAVE");
        await cluster.Redis.Prints("Background saving error");
        await Says("cannot save to its disk");
    }
}
