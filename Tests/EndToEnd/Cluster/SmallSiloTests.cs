namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A silo has too little memory for a job.</summary>
public sealed class SmallSiloTests : ScratchTests
{
    private const string HeapLimit = "DOTNET_GCHeapHardLimit";

    [Fact]
    public async Task TheRunFailsWithTheSiloAndTheCauseUntilALargerOneJoins()
    {
        await using var cluster = await LocalCluster.Start(Here, 0);
        Here.Variables[HeapLimit] = "0x3000000";
        var small = await cluster.AddSilo();
        Here.Variables.Remove(HeapLimit);

        var failed = await Here.Run(
            $"theory {Repository.Data("ucm-100000-2.25.txt.gz")} --lambda 1.5 --theory pair --no-report",
            exitCode: 1
        );

        Assert.Matches(
            $"No silo could do the solver .* On 127.0.0.1:{cluster.Silos.Keys.Single()}: Out of memory",
            failed.Errors
        );
        await cluster.AddSilo();
        await Here.Run("resume results");
        Assert.Equal(100_000, Here.Csv("results/nodes.csv").Count);
        Assert.False(small.HasExited, small.Errors);
    }
}
