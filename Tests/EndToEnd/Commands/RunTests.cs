using System.Globalization;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.EndToEnd.Commands;

public sealed class RunTests : InProcessTests
{
    [Fact]
    public async Task ARunWritesThePromisedFilesColumnsAndKeys()
    {
        var run = await Here.Run("run web.txt --coverage --budget 1e7");

        Assert.Equal(
            ".spreaders.sums centralities.csv distributions.csv nodes.csv report-network.json report.html run.json",
            string.Join(' ', Here.Entries("results"))
        );
        Assert.StartsWith(
            "node,degree,p,lambda,rank,runs,b,b_low,b_high,duration,duration_se,size,size_se,coverage,coverage_se,"
                + "qmf_b,qmf_duration,qmf_size,annealed_b,annealed_duration,annealed_size,"
                + "expansion_b,expansion_duration,expansion_size,"
                + "horizon_b,horizon_duration,horizon_size,pair_b,pair_duration,pair_size\n",
            Here.Read("results/nodes.csv")
        );
        Assert.StartsWith("node,degree,kcore,eigenvector,nonbacktracking\n", Here.Read("results/centralities.csv"));
        var rows = Here.Csv("results/nodes.csv");
        Assert.Equal(
            [.. Enumerable.Range(1, 16), .. Enumerable.Range(1, 16)],
            rows.Select(row => (int)Number(row["rank"]))
        );
        Assert.Equal(["0.9", "1.5"], rows.Select(row => row["lambda"]).Distinct());
        Assert.All(Here.Csv("results/distributions.csv").GroupBy(row => (row["p"], row["observable"])), bins =>
            Assert.Equal(1, bins.Sum(bin => Number(bin["probability"])), 1e-12)
        );

        var json = Here.Json("results/run.json");
        Assert.Equal((2, 16), ((int)json["format_version"]!, (int)json["nodes"]!));
        Assert.Equal(1.5, (double)json["results"]![1]!["p"]! * (double)json["lambda_max"]!, 1e-12);
        var (point, leader) = (json["results"]![1]!, json["results"]![1]!["top"]![0]!);

        // The pooled b is that of the first round, and the nodes' include later ones.
        Assert.Equal(rows.Skip(16).Average(row => Number(row["b"])), (double)point["b"]!, 4 * (double)point["b_se"]!);
        Assert.Equal(
            (1 - Number(rows[16]["b"]), Number(rows[16]["size"]), Number(rows[16]["runs"])),
            ((double)leader["endemic"]!, (double)leader["size"]!, (double)leader["runs"]!)
        );
        Assert.Matches($@"\n +1 +{rows[0]["node"]} +{rows[0]["degree"]} ", run.Output);
        string[] phrases = ["λ = 0.9", "λ = 1.5", $"Node {rows[0]["node"]} is the top", "Files in results"];
        Assert.All(phrases, text => Assert.Contains(text, run.Output));
    }

    [Fact]
    public async Task TheCommandGivesTheLibrarysNumbersAndItsRecordReplays()
    {
        await Here.Run(
            "run web.txt --p 0.3 --seed -1 --runs 5e3 --back-to-back --max-steps 40 --theory none "
                + "--rank-by duration --no-report"
        );
        await Here.Run(
            $"{((string)Here.Json("results/run.json")["command"]!)["spreaders ".Length..]} --out again --no-report"
        );

        var options = new SimulationOptions
        {
            Seed = -1,
            Runs = 5000,
            BackToBack = true,
            MaxSteps = 40,
        };
        var expected = Simulation.Run(
            NetworkFile.Read(Here["web.txt"]).Network,
            0.3,
            options,
            cancellation: TestContext.Current.CancellationToken
        );
        var rows = Here.Csv("results/nodes.csv");
        Assert.Equal(
            expected.Nodes.Select(node => node.Duration.Value!.Value).OrderDescending(),
            rows.Select(row => Number(row["duration"]))
        );
        Assert.Equal(Here.Read("results/nodes.csv"), Here.Read("again/nodes.csv"));
    }

    [LongSuite]
    [Fact]
    public async Task NumbersDoNotDependOnThreadsLineOrderInstructionSetOrLocale()
    {
        const string Options = "--lambda 0.9,2,9 --runs 40 --max-steps 30 --theory none --coverage --no-report";
        await Here.Run("generate --nodes 1000 --gamma 2.25 --seed 1099511627776 --out net.txt");
        var lines = File.ReadAllLines(Here["net.txt"]);
        new Random(1).Shuffle(lines);
        File.WriteAllLines(Here["shuffled.txt"], lines.Select(line => string.Join(' ', line.Split(' ').Reverse())));

        // Two at once, which also shows that embedded runs do not meet.
        await Task.WhenAll(
            Here.Start($"run net.txt {Options} --threads 1").Exit(0),
            Here.Start($"run shuffled.txt {Options} --threads 2 --out shuffled").Exit(0)
        );

        Assert.NotNull(Here.Json("results/run.json")["results"]![1]!["thinning"]!["threshold"]);
        Assert.Equal(Here.Read("results/nodes.csv"), Here.Read("shuffled/nodes.csv"));
        foreach (var variable in new[] { "DOTNET_EnableAVX512", "DOTNET_EnableHWIntrinsic" })
        {
            (Here.Variables[variable], Here.Variables["LC_ALL"]) = ("0", "de_DE.UTF-8");
            await Here.Run($"run net.txt {Options} --out {variable}");
            Assert.Equal(Here.Read("results/nodes.csv"), Here.Read($"{variable}/nodes.csv"));
        }
    }

    [Theory]
    [InlineData("--p 0,1.0")]
    [InlineData("--lambda 1 --runs 1 --seed 1099511627776")]
    public async Task DegenerateRunsGiveEmptyCellsAndNeverNaN(string options)
    {
        Here.Write("pair.txt", "a b\nlone lone\n");

        var run = await Here.Run($"run pair.txt {options}");

        Assert.DoesNotMatch(
            "NaN|Infinity|∞",
            run.Output + Here.Read("results/nodes.csv") + Here.Read("results/run.json")
        );
        var certain = Here.Csv("results/nodes.csv")
            .Where(row => Number(row["p"]) > 0.999)
            .ToDictionary(row => row["node"]);
        Assert.Equal(("0", "", ""), (certain["a"]["b"], certain["a"]["duration"], certain["a"]["size"]));
        Assert.Equal(("1", "1", "1"), (certain["lone"]["b"], certain["lone"]["duration"], certain["lone"]["size"]));
    }

    [Fact]
    public async Task TheoryRanksWithNoSimulation()
    {
        var run = await Here.Run("theory web.txt --lambda 0.5 --theory qmf,pair --no-report");

        var rows = Here.Csv("results/nodes.csv");
        Assert.All(rows, row => Assert.Equal("", row["runs"] + row["b"] + row["size"]));
        Assert.Equal(
            rows.Select(row => Number(row["pair_size"])).OrderDescending(),
            rows.Select(row => Number(row["pair_size"]))
        );
        Assert.Contains("from the \"pair\" theory", run.Output);
        Assert.Contains("No simulation has checked", run.Output);
    }

    [Fact]
    public async Task ARangeGivesAThresholdAndTheDefaultsAdaptToASmallEigenvalue()
    {
        var sweep = await Here.Run("run web.txt --lambda 1:3:0.25 --runs 200 --max-steps 60 --theory none --no-report");
        Here.Write("pair.txt", "a b\n");
        var small = await Here.Run("run pair.txt --runs 10 --out small --no-report");

        var found = Here.Json("results/run.json")["threshold_simulated"]!;
        var longest = Here.Json("results/run.json")["results"]!.AsArray().MaxBy(point => (double)point!["duration"]!)!;
        Assert.Equal((double)longest["lambda"]!, (double)found["lambda"]!, 0.125);
        Assert.Equal("lifespan", (string)found["method"]!);
        Assert.Contains($"threshold is near λ = {(double)found["lambda"]!:0.00} ", sweep.Output);
        Assert.Contains("0.54 and 0.9 in place of the default", small.Errors);
        Assert.Contains("--lambda 0.54,0.9 ", (string)Here.Json("small/run.json")["command"]!);
    }

    [Fact]
    public async Task LabelsStayTextInTablesAndOnTheTerminal()
    {
        Here.Write(
            "odd.csv",
            "source,target\n=1+1,</script><b>x\n\"Ash, \"\"J\"\"\",[red]y\n-5,a\u001B[2Jb\n'=2,@c\n-5,[red]y\n"
        );

        var run = await Here.Run("run odd.csv --lambda 0.5 --runs 1000 --theory none --no-report");

        string[] cells = ["'=1+1", "</script><b>x", "Ash, \"J\"", "[red]y", "-5", "a\u001B[2Jb", "''=2", "'@c"];
        Assert.Equal(cells.Order(), Here.Csv("results/nodes.csv").Select(row => row["node"]).Order());
        Assert.Equal(cells.Order(), Here.Csv("results/centralities.csv").Select(row => row["node"]).Order());
        Assert.All(["[red]y", "=1+1", @"a\u001B[2Jb"], label => Assert.Contains(label, run.Output));
        Assert.DoesNotContain('\u001B', run.Output + run.Errors);
    }

    [Fact]
    public async Task AListThatMayBeADecimalCommaIsFlagged() =>
        Assert.Contains(
            "read as 2 values",
            (await Here.Run("theory web.txt --lambda 1,2 --theory annealed --no-report --quiet")).Errors
        );

    [Fact]
    public async Task InfoDescribesTheNetwork()
    {
        var info = System.Text.Json.Nodes.JsonNode.Parse(
            (await Here.Start("info - --json", "a b\nb c\nc b\nd d\n").Exit(0)).Output
        )!;

        Assert.Equal(
            (4, 2, 2, 1),
            (
                (int)info["nodes"]!,
                (int)info["edges"]!,
                (int)info["components"]!,
                (int)info["read"]!["self_loops_dropped"]!
            )
        );
        Assert.Equal(Math.Sqrt(2), (double)info["lambda_max"]!, 1e-10);
        Assert.Equal(4.0 / 6, (double)info["threshold_annealed"]!, 1e-15);
    }

    [Theory]
    [InlineData("--help", "spreaders run contacts.csv")]
    [InlineData("generate --help", "spreaders generate --nodes")]
    public async Task HelpHasExamples(string arguments, string example) =>
        Assert.Contains(example, (await Here.Run(arguments)).Output);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
