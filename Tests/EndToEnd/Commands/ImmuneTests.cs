using System.Globalization;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>--immune, against runs on a file from which the immune nodes were cut by hand.</summary>
public sealed class ImmuneTests : InProcessTests
{
    private const string Quick = "--runs 100 --theory none --no-report --quiet";

    /// <summary>Six nodes that all meet, so that Λ is 5, and 3 without the two that are immune.</summary>
    public ImmuneTests()
    {
        var pairs = from one in "abcdef" from other in "abcdef" where one < other select $"{one} {other}\n";
        Here.Write("six.txt", string.Concat(pairs));
        Here.Write("two.txt", "e\nb\n");
    }

    [Theory]
    [InlineData("", "--max-steps 30")]
    [InlineData("--weighted --directed", "--continuous --max-steps 10")]
    [InlineData("--weighted", "--model sir")]
    public async Task TheResultsAreThoseOfTheRestAtTheWholeNetworksP(string reading, string process)
    {
        string[] immune = ["3", "12", "7", "0"];
        var edges = Workload.Edges.Split('\n', StringSplitOptions.RemoveEmptyEntries).Index().ToList();
        string Rows(Func<string, bool> keeps) =>
            string.Concat(from edge in edges where keeps(edge.Item) select $"{edge.Item} 0.{edge.Index % 3 + 7}\n");
        Here.Write("whole.txt", Rows(_ => true));
        Here.Write("cut.txt", Rows(edge => !edge.Split(' ').Intersect(immune).Any()));
        Here.Write("immune.txt", string.Join('\n', immune));
        Here.Write("rest.txt", string.Join('\n', Enumerable.Range(0, 16).Select(node => $"{node}").Except(immune)));
        var options = $"{reading} {process} --runs 200 --no-report".Trim();

        await Here.Run($"run whole.txt {options} --lambda 1.2 --out whole");
        await Here.Run($"run whole.txt {options} --lambda 1.2 --immune immune.txt");
        var whole = Here.Json("whole/run.json")["results"]![0]!;
        var major = whole["major_size"] is { } size ? $" --major {size}" : "";
        await Here.Run($"run cut.txt --node-list rest.txt {options} --p {whole["p"]}{major} --out cut");

        var rows = Here.Csv("results/nodes.csv");
        var byHand = Here.Csv("cut/nodes.csv");
        Assert.Equal(12, rows.Count);
        Assert.All(rows, row => Assert.Equal("1.2", row["lambda"]));
        var left = (double)Here.Json("results/run.json")["results"]![0]!["lambda_left"]!;
        Assert.Equal(Number(byHand[0]["lambda"]), left);
        rows.Concat(byHand).ToList().ForEach(row => row.Remove("lambda"));
        Assert.Equal(byHand, rows);
        Assert.Equal(Here.Read("cut/centralities.csv"), Here.Read("results/centralities.csv"));
        Assert.DoesNotContain("immune", Here.Read("whole/run.json"));
        Assert.DoesNotContain("lambda_left", Here.Read("whole/run.json"));
    }

    [Fact]
    public async Task NoSentenceTakesOneLambdaForTheOther()
    {
        var one = (await Here.Run($"run six.txt --immune two.txt --p 0.3 {Quick}")).Output;
        var sweep = (await Here.Run("theory six.txt --immune two.txt --lambda 1:3:0.5 --out sweep")).Output;

        Assert.StartsWith("six.txt: 6 nodes, 15 edges\n2 nodes (e and b) are immune.", one);
        Assert.Contains("λ = 1.5 (p = 0.3, λ left = 0.9)", one);
        Assert.DoesNotContain("is above 1, yet", one);
        Assert.Contains("threshold where the λ left is 1, which is at λ = 1.667 (p = 0.3333).", sweep);
        Assert.Contains("2 nodes (e and b) are immune.", Here.Read("sweep/report.html"));
        Assert.DoesNotContain("threshold is 1", Here.Read("sweep/report.html"));
    }

    [Fact]
    public async Task AFolderBelongsToItsImmuneNodesAndNotToTheirFile()
    {
        const string Run = $"run six.txt --p 0.3 {Quick}";
        await Here.Run($"{Run} --immune two.txt");
        Here.Write("same.csv", "node\nb\ne\n");
        Here.Write("other.txt", "a\nb\n");

        var command = (string)Here.Json("results/run.json")["command"]!;
        Assert.Contains("already holds this run", (await Here.Run(command["spreaders ".Length..])).Errors);
        await Here.Run($"{Run} --immune same.csv");
        await Here.Refuses($"{Run} --immune other.txt --top 2", 2, "with other immune nodes");
        await Here.Refuses(Run, 2, "with immune nodes");

        // The rest is the same network here, but the λ of this p is not.
        Here.Write("six.txt", Here.Read("six.txt").Replace("b e\n", ""));
        await Here.Refuses($"{Run} --immune two.txt", 2, "on another network");
    }

    [Fact]
    public async Task AComparisonNamesTheImmuneNodesAsTheOnlyDifference()
    {
        await Here.Run($"run six.txt --lambda 0.5 {Quick} --out before");
        await Here.Run($"run six.txt --lambda 0.5 {Quick} --immune two.txt --out after");

        var printed = await Here.Run("compare before after --out both");

        var difference = Assert.Single(Here.Json("both/compare.json")["differences"]!.AsArray())!;
        Assert.Equal("immunity", (string)difference["kind"]!);
        Assert.Contains("the λ left is 0.5 in 'before' and 0.3 in 'after'", printed.Output);
        Assert.Contains("among the nodes that are immune in neither run", printed.Output);
        Assert.Contains("since they are immune in after: b, e.", printed.Errors);
    }

    [Fact]
    public async Task GroupsLackTheirImmuneMembers()
    {
        Here.Write("roles.csv", "node,role\na,NUR\nb,NUR\nc,PAT\nd,PAT\ne,MED\nf,PAT\n");

        await Here.Run("theory six.txt --p 0.1 --node-list roles.csv --group-by role --immune two.txt");

        var groups = Here.Csv("results/groups.csv").Select(row => $"{row["group"]} {row["nodes"]}");
        Assert.Equal(["NUR 1", "PAT 3"], groups.Order());
    }

    [Theory]
    [InlineData("a b c d e f", "names all 6 nodes of the network")]
    [InlineData("a b c d e", "no outbreak gets beyond its first node")]
    [InlineData("a\nB\n", "list.txt, line 2: 'B' is not a node of the network. Did you mean 'b'?")]
    public Task AListThatLeavesNothingToRankOrIsFaultyIsRefused(string list, string cause)
    {
        Here.Write("list.txt", list);
        return Here.Refuses("run six.txt --immune list.txt", 2, cause);
    }

    [Fact]
    public async Task TheRestMayHaveNoCycleAndFewerNodesThanAMajorOutbreak()
    {
        Here.Write("four.txt", "a b c d");

        var printed = await Here.Run("run six.txt --model sir --p 1 --runs 100 --immune four.txt");

        Assert.Contains("λ = 4 (p = 1, λ left = 0)", printed.Output);
        Assert.Contains("none was major (at least 4 nodes)", printed.Output);
        Assert.All(Here.Csv("results/nodes.csv"), row => Assert.Equal("2", row["size"]));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

[LongSuite]
public sealed class ImmuneResumeTests : ScratchTests
{
    [Fact]
    public async Task ARunResumesWithoutItsNetworkOrItsList()
    {
        const string Run = "run web.txt --immune one.txt --p 0.2,0.32 --runs 600000 --theory qmf --no-report";
        Here.Write("one.txt", "5\n");
        var undisturbed = await Here.Run($"{Run} --out undisturbed");
        var child = Here.Start($"{Run} --threads 1");
        bool IsUnderWay() => File.Exists(Here["results/.spreaders/progress.txt"]);
        await Eventually.Holds(() => child.HasExited || IsUnderWay(), () => "the first batches");
        child.Signal("INT");
        await child.Exit(130);
        File.Delete(Here["one.txt"]);
        File.Delete(Here["web.txt"]);

        var resumed = await Here.Run("resume results");

        Assert.Equal(Here.Read("undisturbed/nodes.csv"), Here.Read("results/nodes.csv"));
        Assert.Equal(undisturbed.Output.Replace("undisturbed", "results"), resumed.Output);
    }
}
