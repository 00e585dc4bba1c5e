namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>What users have stored or written must keep working. Tests/Data/format-1 never changes.</summary>
public sealed class CompatibilityTests : InProcessTests
{
    [LongSuite]
    [Theory]
    [InlineData("resume unfinished")]
    [InlineData($"{ReleaseOne.Command} --out unfinished")]
    public async Task AVersionOneCheckpointFinishesWithoutRedoingItsBatches(string command)
    {
        ReleaseOne.Copy("unfinished", Here);
        using var collector = new TraceCollector(Here);

        await Here.Run(command);

        ReleaseOne.AssertSameSimulation("finished/nodes.csv", Here, "unfinished");
        Assert.InRange(
            collector.Spans.Count(span => span.Name == "batch"),
            1,
            (int)Here.Json("unfinished/run.json")["execution"]!["batches"]! - 4
        );
        Assert.DoesNotContain(collector.Spans, span =>
            span.Name == "pilot" || span.Name.StartsWith("solve", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task AVersionOneResultOpensAndALaterFormatIsRefused()
    {
        ReleaseOne.Copy("finished", Here);

        Assert.Contains("λ = 1.3", (await Here.Run("resume finished")).Output);
        await Here.Run("report finished");

        Assert.Contains("not drawn: the release that wrote this folder", Here.Read("finished/report.html"));
        Here.Write(
            "finished/run.json",
            Here.Read("finished/run.json").Replace("\"format_version\": 1", "\"format_version\": 99")
        );
        await Here.Refuses("report finished", 2, "Upgrade Spreaders");
    }

    [Fact]
    public async Task TheLibraryExampleOfTheDocsFindsTheCommandsLeadersAndAgreement()
    {
        var source = File.ReadAllText(Path.Combine(Repository.Root, "Tests", "Example", "Program.cs"));
        await Here.Run("generate --nodes 500 --gamma 2.25 --out net.txt");
        await Here.Run("run net.txt --lambda 1.5 --theory pair --no-report");

        var example = await Here.Launch([Scratch.Dotnet, Scratch.Built("Spreaders.Example.dll"), "net.txt"]).Exit(0);

        Assert.Contains(source, File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md")));
        var lines = example.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(
            Here.Csv("results/nodes.csv").Take(10).Select(row => row["node"]),
            lines[..10].Select(line => line.Split(':')[0])
        );
        var agreement = Here.Json("results/run.json")["results"]![0]!["agreement"]!;
        string Number(string group, string name, string key) =>
            $"{(double)agreement[group]![name]![(string)agreement["ranked_by"]!]![key]!:F4}";
        Assert.Equal(
            [
                Number("theories", "pair", "mean_error"),
                Number("centralities", "eigenvector", "kendall_tau"),
                Number("centralities", "degree", "kendall_tau"),
            ],
            lines[10..].Select(line => line.Split(": ")[1])
        );
    }
}
