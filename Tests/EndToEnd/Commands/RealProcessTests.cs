using System.Security.Cryptography;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>The main job, the exit codes and the two streams, as a shell sees them.</summary>
public sealed class RealProcessTests : ScratchTests
{
    /// <summary>The SHA-256 of the nodes.csv that release 2 writes for "run" with no arguments.</summary>
    private const string TableOfReleaseTwo = "6c0b33b9116d141dc2e11cf5fa06550d294601acc9c0b47cd0388c0ec8b60835";

    [Fact]
    public async Task TheReadmesFirstCommandRanksThePapersNetworkAsReleaseTwoDid()
    {
        var run = await Here.Run("run");

        Assert.Contains("Node 2145 is the top spreader, with 95% confidence", run.Output);
        Assert.StartsWith("Generated the paper's network", run.Errors);
        Assert.DoesNotContain("Generated", run.Output);
        Assert.Contains("2145", Here.Read("results/report.html"));
        var table = File.ReadAllBytes(Here["results/nodes.csv"]);
        Assert.Equal(TableOfReleaseTwo, Convert.ToHexStringLower(SHA256.HashData(table)));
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
}
