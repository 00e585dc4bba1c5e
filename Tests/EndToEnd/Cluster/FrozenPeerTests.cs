namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>The log of a silo whose neighbour freezes.</summary>
[LongSuite]
public sealed class FrozenPeerTests : ScratchTests
{
    [Fact]
    public async Task ThePeerIsNamedOnceWhenItFallsSilentAndOnceWhenItIsGone()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        var frozen = await cluster.AddSilo();
        var name = $"Silo 127.0.0.1:{cluster.Silos.Keys.Single()}";
        var witness = await cluster.AddSilo();

        frozen.Signal("STOP");
        await witness.Prints($"{name} does not answer");
        frozen.Dispose();
        await witness.Prints($"{name} is gone");

        witness.Signal("TERM");
        Assert.EndsWith("has left the cluster.\n", (await witness.Exit(0)).Output);
        Assert.Equal(2, SiloLog.Lines(witness).Length);
    }
}
