namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A silo has too little memory for a job.</summary>
[LongSuite]
public sealed class SmallSiloTests : ScratchTests
{
    private const string HeapLimit = "DOTNET_GCHeapHardLimit";

    [Fact]
    public async Task TheRunFailsWithTheSiloAndTheCauseUntilALargerOneJoins()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        Here.Variables[HeapLimit] = "0x5000000";
        var small = await cluster.AddSilo();
        Here.Variables.Remove(HeapLimit);

        // Five million arcs fit in those 80 MB with room to spare, and the pair theory's messages on them do not.
        await Here.Run("generate --nodes 10000 --gamma 2.25 --min-degree 400 --max-degree 800 --out dense.txt");
        var failed = await Here.Run("theory dense.txt --lambda 1.5 --theory pair --max-steps 3 --no-report", 1);

        Assert.Matches(
            $"No silo could do the solver .* On 127.0.0.1:{cluster.Silos.Keys.Single()}: Out of memory",
            failed.Errors
        );
        await cluster.AddSilo();
        await Here.Run("resume results");
        Assert.Equal(10_000, Here.Csv("results/nodes.csv").Count);
        Assert.False(small.HasExited, small.Errors);
    }
}
