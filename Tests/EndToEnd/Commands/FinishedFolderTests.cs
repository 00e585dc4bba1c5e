namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>A folder is finished only when all its files are there.</summary>
public sealed class FinishedFolderTests : InProcessTests
{
    private const string Run = "run path.csv --p 0.3 --runs 100 --theory none --group-by role";

    public FinishedFolderTests() => Here.Write("path.csv", "from,to,from_role,to_role\na,b,x,y\nb,c,y,x\n");

    /// <summary>A kill after run.json leaves the same files as a report that is deleted.</summary>
    [Fact]
    public async Task AMissingReportIsWrittenByResumeOrElseItFails()
    {
        await Here.Run(Run);
        var page = Here.Read("results/report.html");
        File.Delete(Here["results/report.html"]);
        Assert.StartsWith("Not finished", (await Here.Run("status results")).Output);

        Directory.CreateDirectory(Here["results/.report.html.partial"]);
        var failed = await Here.Run("resume results", 1);
        Assert.Contains("not finished without its report", failed.Errors);
        Assert.Contains("spreads most", failed.Output);

        Directory.Delete(Here["results/.report.html.partial"]);
        await Here.Run("resume results");
        Assert.Equal(page, Here.Read("results/report.html"));
        Assert.StartsWith("Done", (await Here.Run("status results")).Output);
    }

    [Fact]
    public async Task NoReportIsRemembered()
    {
        await Here.Run($"{Run} --no-report");

        await Here.Run("resume results");

        Assert.DoesNotContain("report", (await Here.Run("status results")).Output);
        Assert.DoesNotContain("report.html", Here.Entries("results"));
    }

    [Fact]
    public async Task ADeletedFileIsNamedAndWrittenAgainWithNoNewOutbreaks()
    {
        await Here.Run($"{Run} --no-report");
        foreach (var path in new[] { "results/groups.csv", "results/report-network.json" })
        {
            var whole = Here.Read(path);
            File.Delete(Here[path]);

            await Here.Refuses("status results", 2, $"{path} is missing");
            await Here.Refuses("resume results", 2, $"{path} is missing");
            await Here.Run($"{Run} --no-report");

            Assert.Equal(whole, Here.Read(path));
            Assert.Equal(0, (int)Here.Json("results/run.json")["execution"]!["batches"]!);
        }
    }

    [Theory]
    [InlineData("format-1/finished")]
    [InlineData("format-2/drawn")]
    public async Task AnEarlierReleasesFolderGetsItsReportToo(string fixture)
    {
        Here.CopyFrom(Repository.Data(fixture), "old");
        Assert.Matches("^Done.* It has no report.html", (await Here.Run("status old")).Output);

        await Here.Run("resume old");

        Assert.Contains("report.html", Here.Entries("old"));
    }
}
