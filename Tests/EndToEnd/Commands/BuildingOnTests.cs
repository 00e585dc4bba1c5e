namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>A finished folder's work is used again, and the result is that of a fresh run.</summary>
public sealed class BuildingOnTests : InProcessTests
{
    private const string Run = "run web.txt --lambda 0.8,1.4 --max-steps 20 --theory none --no-report";

    [LongSuite]
    [Theory]
    [InlineData("--runs 1000", "--runs 3000")]
    [InlineData("--top 2", "--top 5")]
    [InlineData("--top 2 --plain", "--top 2 --plain --rank-by duration")]
    public async Task MoreOfTheSameBuildsOnTheFolder(string first, string second)
    {
        await Here.Run($"{Run} {first} --out built");
        await Here.Run($"{Run} {second} --out fresh");
        using var collector = new TraceCollector(Here);

        var built = await Here.Run($"{Run} {second} --out built");

        var simulated = collector
            .Spans.Where(span => span.Name == "batch")
            .Sum(span =>
                Convert.ToInt64(span.Tags["spreaders.avalanches"], System.Globalization.CultureInfo.InvariantCulture)
            );
        var (nodes, results) = (
            Here.Json("fresh/run.json")["nodes"]!,
            Here.Json("fresh/run.json")["results"]!.AsArray()
        );
        Assert.Contains("Building on", built.Errors);
        Assert.Equal(Here.Read("fresh/nodes.csv"), Here.Read("built/nodes.csv"));
        Assert.Equal(results.ToJsonString(), Here.Json("built/run.json")["results"]!.ToJsonString());
        Assert.InRange(simulated, 1, results.Sum(point => (long)point!["avalanches"]!) - 2000 * (int)nodes);
    }

    [Theory]
    [InlineData("--top 3 --budget 1000", "The budget ran out")]
    [InlineData("--runs 100", "add --top 10")]
    public async Task TheSummarysCommandSettlesTheOpenPlaces(string options, string advice)
    {
        bool IsOpen() => Here.Read("here/run.json").Contains("\"open\"", StringComparison.Ordinal);
        var first = await Here.Run($"{Run} {options} --out here");
        Assert.Contains(advice, first.Output);
        Assert.True(IsOpen());

        var command = first
            .Output.Split('\n')
            .Single(line => line.StartsWith("  spreaders ", StringComparison.Ordinal));
        var second = await Here.Run(command["  spreaders ".Length..]);

        Assert.Contains("Building on", second.Errors);
        Assert.False(IsOpen());
        Assert.DoesNotContain("open", second.Output);
    }

    [Fact]
    public async Task DamagedSumsAreDoneAgainAndFewerRunsAreRefused()
    {
        await Here.Run($"{Run} --runs 100");
        await Here.Run($"{Run} --runs 1000 --out fresh");
        var sums = File.ReadAllBytes(Here["results/.spreaders.sums"]);
        sums[^100] ^= 1;
        File.WriteAllBytes(Here["results/.spreaders.sums"], sums);

        Assert.Contains("damaged", (await Here.Run($"{Run} --runs 1000")).Errors);

        Assert.Equal(Here.Read("fresh/nodes.csv"), Here.Read("results/nodes.csv"));
        await Here.Refuses($"{Run} --runs 100 --quiet", 2, "--overwrite");
    }
}
