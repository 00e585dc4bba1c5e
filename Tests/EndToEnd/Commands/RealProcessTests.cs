using System.Security.Cryptography;
using Spreaders.Client.Results;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>The main job, the exit codes and the two streams, as a shell sees them.</summary>
public sealed class RealProcessTests : ScratchTests
{
    /// <summary>The SHA-256 of the nodes.csv that release 2 writes for "run" with no arguments.</summary>
    private const string TableOfReleaseTwo = "6c0b33b9116d141dc2e11cf5fa06550d294601acc9c0b47cd0388c0ec8b60835";

    /// <summary>The same for release 3, which gives the leaders more runs.</summary>
    private const string TableOfReleaseThree = "f87ece398fc74fb89d1e3613a6fd01dd8060ffb660292c8cf2c853e777c00bbe";

    [Fact]
    public async Task TheReadmesFirstCommandRanksThePapersNetwork()
    {
        var run = await Here.Run("run");

        Assert.Contains("Node 2145 is the top spreader, with 95% confidence", run.Output);
        Assert.StartsWith("Generated the paper's network", run.Errors);
        Assert.DoesNotContain("Generated", run.Output);
        Assert.Contains("2145", Here.Read("results/report.html"));
        Assert.Equal(TableOfReleaseThree, HashOfTable("results"));
    }

    [LongSuite]
    [Fact]
    public async Task TheSameCommandGivesReleaseTwosTableIfThatReleaseStartedIt()
    {
        await Here.Run("run --no-report");
        var run = ResultJson.Read<RunRecord>(Here["results/run.json"])! with { KernelVersion = 2, Results = [] };
        new Checkpoint(Here["started"]).WriteTicket(new Ticket(Guid.NewGuid(), null, false, run));

        var carriedOn = await Here.Run("run --no-report --out started");

        Assert.Equal(TableOfReleaseTwo, HashOfTable("started"));
        Assert.Contains("looser test of an earlier release", carriedOn.Output);
        Assert.DoesNotContain("with 95% confidence", carriedOn.Output);
    }

    [Theory]
    [InlineData("run web.txt --colour", "here. See 'spreaders run --help'")]
    [InlineData("run missing.txt", "missing.txt")]
    public async Task BadInputExitsWithTwoAndOneLine(string arguments, string cause)
    {
        await Here.Refuses(arguments, 2, cause);

        Assert.Equal(["web.txt"], Here.Entries("."));
    }

    [Fact]
    public async Task AFailureExitsWithOneAndOneLine()
    {
        // A folder stands where the table is to be written.
        Directory.CreateDirectory(Here["results/.nodes.csv.partial"]);

        await Here.Refuses("theory web.txt --theory annealed --no-report --quiet", 1, "could not be written");
    }

    private string HashOfTable(string folder) =>
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Here[$"{folder}/nodes.csv"])));
}
