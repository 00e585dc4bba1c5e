using System.Net;
using System.Net.NetworkInformation;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Spreaders.Silo.Commands;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>The scripts of deploy/, and who may join a cluster.</summary>
public sealed class DeploymentTests : ScratchTests
{
    [LongSuite]
    [Fact]
    public async Task OnlyHoldersOfTheClustersOwnCertificatesGetIn()
    {
        Scratch.Need("openssl");
        await Script("make-certificates.sh", "ours").Exit(0);
        await Script("make-certificates.sh", "theirs").Exit(0);

        // The stranger trusts both authorities, so that it is the silo that refuses.
        Here.Write("both.pem", Here.Read("ours/ca.pem") + Here.Read("theirs/ca.pem"));
        await using var cluster = await LocalCluster.Start(
            Here,
            2,
            "--tls-cert ours/silo.pem --tls-key ours/silo.key --tls-ca ours/ca.pem"
        );
        const string Run = "run web.txt --runs 1e4 --no-report --quiet";

        await Here.Refuses(Run, 1, "TLS");
        await Here.Refuses(
            $"{Run} --tls-cert theirs/client.pem --tls-key theirs/client.key --tls-ca both.pem",
            1,
            "TLS"
        );
        await Here.Run($"{Run} --tls-cert ours/client.pem --tls-key ours/client.key --tls-ca ours/ca.pem");

        Assert.Equal(32, Here.Csv("results/nodes.csv").Count);
        var port = cluster.Silos.Keys.First();
        Assert.False(await Answers(port + 1), "The silo spoke to a TLS client that has no certificate.");
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(one => one.Port == port || one.Port == port + 1);
        Assert.Equal([IPAddress.Loopback, IPAddress.Loopback], listeners.Select(one => one.Address));
    }

    [Fact]
    public void AnAddressOtherThanLoopbackNeedsTlsOrConsent()
    {
        // The rule alone: no socket is opened on this documentation address.
        var outside = IPAddress.Parse("192.0.2.1");

        Assert.Contains(
            "--insecure",
            Assert.Throws<Core.InvalidInputException>(() => SiloCommand.RequireProtection(outside, false)).Message
        );
        SiloCommand.RequireProtection(outside, true);
        SiloCommand.RequireProtection(IPAddress.IPv6Loopback, false);
    }

    [LongSuite]
    [Fact]
    public async Task TheLocalScriptStartsAWorkingClusterAndStopsIt()
    {
        Scratch.Need("redis-server");
        var port = LocalCluster.FreePorts(5);
        (Here.Variables["BASE_PORT"], Here.Variables["SPREADERS"]) = ($"{port}", Scratch.Built("spreaders"));
        await Here.Run("generate --nodes 50000 --gamma 2.5 --out big.txt");
        const string Run = "run big.txt --runs 3 --theory qmf --no-report";
        try
        {
            var address = (await Script("local-cluster.sh", "start", "2").Exit(0)).Output.Trim();
            await Here.Run($"{Run} --cluster {address} --detach");

            // The network takes two chunks each way, and the folder alone leads back to the cluster.
            await Here.Run("resume results");
        }
        finally
        {
            await Script("local-cluster.sh", "stop").Exit(0);
        }

        await Here.Run($"{Run} --out embedded");
        Assert.Equal(Here.Read("embedded/nodes.csv"), Here.Read("results/nodes.csv"));
        Assert.DoesNotContain(IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners(), one =>
            one.Port >= port && one.Port < port + 5
        );
    }

    // A refusal closes the connection. One that is accepted stays open, and times out here.
    private async Task<bool> Answers(int port)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, port, TestContext.Current.CancellationToken);
        await using var tls = new SslStream(client.GetStream());
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.CustomTrustStore.ImportFromPemFile(Here["ours/ca.pem"]);
        try
        {
            await tls.AuthenticateAsClientAsync(
                new() { TargetHost = "silo", CertificateChainPolicy = policy },
                TestContext.Current.CancellationToken
            );
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(20)) > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private Child Script(string name, params string[] arguments) =>
        Here.Launch([Scratch.Need("bash"), Path.Combine(Repository.Root, "deploy", name), .. arguments]);
}
