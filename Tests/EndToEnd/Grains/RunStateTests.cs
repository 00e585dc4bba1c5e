using System.Net;
using Spreaders.Grains.Runs;

namespace Spreaders.Tests.EndToEnd.Grains;

public sealed class RunStateTests
{
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void ARunThatComesBackOnTheSameSiloIsARetryOnlyInACluster(bool isCluster, int retries)
    {
        var silo = SiloAddress.New(IPAddress.Loopback, 11111, 1);
        var state = new RunState();

        state.DriveFrom(silo, isCluster);
        state.DriveFrom(silo, isCluster);

        Assert.Equal(retries, state.Retries);
    }
}
