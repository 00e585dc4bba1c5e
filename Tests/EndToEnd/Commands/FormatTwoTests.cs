namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>The folders in Tests/Data/format-2 keep working.</summary>
public sealed class FormatTwoTests : InProcessTests
{
    private const string Command =
        "run web.csv --weighted --directed --recovery 0.5 --lambda 0.9,1.3 --max-steps 40 --top 3 --tolerance 0.001 "
        + "--budget 3e7 --theory qmf --node-list wards.csv --no-report";

    public FormatTwoTests() => Here.CopyFrom(Repository.Data("format-2"), ".");

    [LongSuite]
    [Theory]
    [InlineData("resume unfinished")]
    [InlineData($"{Command} --out unfinished")]
    public async Task ACheckpointInALaterRoundFinishesWithItsOwnNumbers(string command)
    {
        using var collector = new TraceCollector(Here);

        await Here.Run(command);

        IEnumerable<string> Simulated(string folder) =>
            Here.Csv($"{folder}/nodes.csv").Select(row => $"{row["node"]} {row["runs"]} {row["b"]} {row["size"]}");
        Assert.Equal(Simulated("finished"), Simulated("unfinished"));
        Assert.Equal(Here.Read("finished/node-attributes.csv"), Here.Read("unfinished/node-attributes.csv"));
        Assert.DoesNotContain(collector.Spans, span => span.Name == "pilot");
    }

    [LongSuite]
    [Theory]
    [InlineData("sis", true)]
    [InlineData("sir", true)]
    [InlineData("sis", false)]
    [InlineData("sir", false)]
    public async Task ACheckpointCarriesOnInTheMiddleOfARoundOfContenders(string model, bool byResume)
    {
        var command = ReleaseTwo.Prepare(model, Here);
        Here.CopyFrom(ReleaseTwo.Data(model, "local"), "results");
        using var collector = new TraceCollector(Here);

        await Here.Run(byResume ? "resume results" : command);

        ReleaseTwo.AssertSameTable(model, Here);
        ReleaseTwo.AssertOnlyTheRestWasDone(model, "local", Here, collector);
    }

    [Fact]
    public async Task AKeptPartOfTheNetworkIsDrawn()
    {
        await Here.Run("report drawn");

        Assert.Contains("Every arc between them is drawn", Here.Read("drawn/report.html"));
    }

    [Theory]
    [InlineData("finished", $"{Command} --rank-by duration")]
    [InlineData("finished", $"{Command} --runs 2000")]
    [InlineData("sir", "run web.csv --model sir --lambda 1.3 --top 3 --budget 1e9 --no-report")]
    [InlineData("sir", "run web.csv --model sir --lambda 1.3 --top 5 --no-report")]
    public async Task AResultOpensAndCanBeBuiltOn(string folder, string further)
    {
        await Here.Run($"report {folder}");
        Assert.Contains("n7", Here.Read($"{folder}/report.html"));

        Assert.Contains("Building on", (await Here.Run($"{further} --out {folder}")).Errors);
        Assert.Equal(2, (int)Here.Json($"{folder}/run.json")["kernel_version"]!);
    }

    [Fact]
    public async Task AFinishedResultIsKeptWhenItsCommandIsRepeated()
    {
        var repeated = await Here.Run($"{Command} --out finished");

        Assert.Contains("already holds this run", repeated.Errors);
        Assert.DoesNotContain("with 95% confidence", repeated.Output);
        Assert.Equal(File.ReadAllText(Repository.Data("format-2/finished/run.json")), Here.Read("finished/run.json"));
    }
}
