using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Silo.Cluster;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Redis behind TLS and an ACL, and each way to get the connection string wrong.</summary>
[LongSuite]
public sealed class RedisAccessTests : ScratchTests
{
    private const string Secret = "acl-secret-0815";
    private const string On = "run web.txt --quiet --cluster";
    private const string User = $"user=worker,password={Secret}";

    [Fact]
    public async Task ARunWorksOverTlsAsAnAclUserAndMistakesAreNamed()
    {
        Scratch.Need("openssl");
        var script = Path.Combine(Repository.Root, "deploy", "make-certificates.sh");
        await Here.Launch([Scratch.Need("bash"), script, "pki", "redis", "member"]).Exit(0);
        await using var cluster = await LocalCluster.Start(Here, 0);
        var port = LocalCluster.FreePorts(1);
        cluster.Redis.Dispose();
        const string Files = "--tls-cert-file pki/redis.pem --tls-key-file pki/redis.key --tls-ca-cert-file pki/ca.pem";
        await cluster.StartRedis($"--tls-port {port} {Files}".Split(' '));
        await cluster.Command($"ACL SETUSER worker on >{Secret} {Faults.RedisRules}");
        var address = $"127.0.0.1:{port}";
        var trusting = $"{address},ssl=true,sslHost=redis,sslCa={Here["pki/ca.pem"]}";
        var whole = $"{trusting},sslCert={Here["pki/member.pem"]},sslKey={Here["pki/member.key"]}";

        await Task.WhenAll(
            Fails($"{address},{User}", "expects TLS. Add ssl=true"),
            Fails($"{cluster.ConnectionString},ssl=true", "does not use TLS"),
            Fails($"{address},ssl=true,sslHost=redis,{User}", "authority that is not trusted here. Add sslCa"),
            Fails($"{whole},sslHost=other,{User}", "is not for other"),
            Fails($"{trusting},{User}", "wants a client certificate"),
            Fails($"{whole},user=worker,password=wrong", "refused the password"),
            Fails($"{whole},{User},defaultDatabase=16", "has no database 16")
        );
        await Here.Refuses($"{On} {address},ssl=true,sslCa=web.txt", 2, "holds no certificate");
        await Here.Refuses($"{On} {address},sslCa=pki/ca.pem", 2, "need ssl=true");

        Here.Variables["SPREADERS_CLUSTER"] = $"{whole},{User},defaultDatabase=3";
        var silo = await cluster.AddSilo();
        const string Run = "run web.txt --runs 1e3 --theory qmf --no-report";
        await Here.Run($"{Run} --detach");
        AssertNoSecret("results");
        await Here.Run("resume results");
        AssertNoSecret("results");
        Assert.Empty(silo.Errors);
        Here.Variables.Remove("SPREADERS_CLUSTER");
        await Here.Run($"{Run} --out embedded");
        Assert.Equal(Here.Read("embedded/nodes.csv"), Here.Read("results/nodes.csv"));
    }

    [Fact]
    public async Task WhatAnAclForbidsIsNamed()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        (string Rules, string Cause)[] cases =
        [
            ("~other/* +@all", "forbids this user Spreaders' keys"),
            ("~spreaders/members/* +@all", "forbids this user Spreaders' keys"),
            ("~* +@all -@scripting", "forbids this user the command (EVAL|SCRIPT)"),
            ("~* +@all -zadd", "forbids this user the command ZADD"),
            ("%R~* +@all", "forbids this user"),
        ];

        foreach (var (rules, cause) in cases)
        {
            await cluster.Command($"ACL SETUSER worker reset on >{Secret} {rules}");
            await Fails($"{cluster.Address},{User}", cause);
        }

        await Here.Refuses($"{On} {cluster.ConnectionString},defaultDatabase=16", 1, "no database 16");
        cluster.Redis.Signal("STOP");
        await Fails(cluster.ConnectionString, "takes connections but does not answer");
    }

    private static async Task Fails(string address, string cause)
    {
        var failure = await Assert.ThrowsAsync<FailureException>(() =>
            RedisCheck.ForSilo(RedisAddress.Parse(address), _ => { }, TestContext.Current.CancellationToken)
        );
        Assert.Matches(cause, failure.Message);
        Assert.DoesNotContain(Secret, failure.Message);
    }

    private void AssertNoSecret(string folder)
    {
        var files = Directory.GetFiles(Here[folder], "*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch($"{Secret}|PRIVATE KEY", File.ReadAllText(file)));
    }
}
