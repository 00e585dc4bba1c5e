namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>What users have stored or written must keep working. The folders in Tests/Data/format-1 never change.</summary>
public sealed class CompatibilityTests : ScratchTests
{
    [Fact]
    public async Task AVersionOneCheckpointResumesWithoutRedoingItsBatches()
    {
        Copy("unfinished");
        using var collector = new TraceCollector(Here);

        await Here.Run("resume unfinished");

        Assert.Equal(
            File.ReadAllText(Repository.Data("format-1/finished/nodes.csv")),
            Here.Read("unfinished/nodes.csv")
        );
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
        Copy("finished");

        Assert.Contains("λ = 1.3", (await Here.Run("resume finished")).Output);
        await Here.Run("report finished");

        Assert.Contains("Phase diagram", Here.Read("finished/report.html"));
        Here.Write(
            "finished/run.json",
            Here.Read("finished/run.json").Replace("\"format_version\": 1", "\"format_version\": 99")
        );
        await Here.Refuses("report finished", 2, "Upgrade Spreaders");
    }

    [Fact]
    public async Task TheLibraryExampleOfTheDocsFindsTheCommandsLeaders()
    {
        var source = File.ReadAllText(Path.Combine(Repository.Root, "Tests", "Example", "Program.cs"));
        await Here.Run("generate --nodes 500 --gamma 2.25 --out net.txt");
        await Here.Run("run net.txt --lambda 1.5 --theory none --no-report");

        var example = await Here.Launch([Scratch.Dotnet, Scratch.Built("Spreaders.Example.dll"), "net.txt"]).Exit(0);

        Assert.Contains(source, File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md")));
        Assert.Equal(
            Here.Csv("results/nodes.csv").Take(10).Select(row => row["node"]),
            example.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(':')[0])
        );
    }

    private void Copy(string name)
    {
        var source = Repository.Data("format-1");
        foreach (var file in Directory.GetFiles(Path.Combine(source, name), "*", SearchOption.AllDirectories))
        {
            var target = Here[Path.GetRelativePath(source, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }
}
