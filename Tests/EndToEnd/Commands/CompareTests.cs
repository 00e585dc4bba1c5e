using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Spreaders.Tests.EndToEnd.Commands;

public sealed class CompareTests : InProcessTests
{
    public CompareTests() => Here.Write("star.txt", "a b\na c\na d\nd e\ne =f\nb c\n");

    [Fact]
    public async Task ATableStandsBesideTheBuiltInScoresAndNoUsersFileIsReplaced()
    {
        await Here.Run("run star.txt --lambda 0.5 --runs 200");
        Here.Write("mine.csv", "node;<b>k;odd\na;3;1\nb;2;x\nc;2;3\nd;2;4\ne;2;5\n=f;1;6\nstranger;9;9\n");

        var child = await Here.Run("compare results mine.csv");

        var rows = Here.Csv("comparison/compare.csv").ToDictionary(row => row["score"]);
        var degree = Here.Json("results/run.json")["results"]![0]!["agreement"]!["centralities"]!["degree"]!;
        var tau = double.Parse(rows["<b>k"]["kendall_tau"], CultureInfo.InvariantCulture);
        Assert.Equal((double)degree["size"]!["kendall_tau"]!, tau, 12);
        Assert.Equal(rows["degree"]["imprecision"], rows["<b>k"]["imprecision"]);
        Assert.Equal("5", rows["odd"]["nodes"]);
        Assert.Contains("'stranger' (line 8)", child.Errors);
        Assert.Contains("b ('x', line 3)", child.Errors);
        Assert.DoesNotContain("<b>k", Here.Read("comparison/compare.html"));

        Here.Write("comparison/compare.csv", "my own");
        await Here.Refuses("compare results mine.csv", 2, "would be replaced");
        Assert.Equal("my own", Here.Read("comparison/compare.csv"));
    }

    [Theory]
    [InlineData("a,6 b,4 c,4 d,4 e,3 =f,1", false, false)]
    [InlineData("a,6 d,4 e,3 =f,1", true, false)]
    [InlineData("a,1 b,2 c,3 d,4 e,5 =f,6", false, true)]
    public async Task TheVerdictSaysIfScoresAreFewOrUpsideDown(string rows, bool areFew, bool areReversed)
    {
        await Here.Run("theory star.txt --lambda 0.5");
        Here.Write("mine.csv", $"node,score\n{rows.Replace(' ', '\n')}\n");

        var verdict = (await Here.Run("compare results mine.csv")).Output.Split('\n')[0];

        Assert.Equal(areFew, verdict.StartsWith("Only 4 of the 6 nodes can be compared", StringComparison.Ordinal));
        Assert.Equal(areReversed, verdict.Contains("the reverse of the run's", StringComparison.Ordinal));
    }

    [Fact]
    public async Task FoldersArePairedByLambdaAndTheRestIsNamed()
    {
        await Here.Run("theory star.txt --lambda 0.3,0.6 --out one");
        await Here.Run("theory star.txt --lambda 0.6,0.8 --recovery 0.5 --out two");

        var child = await Here.Run("compare one two");

        var row = Assert.Single(Here.Csv("comparison/compare.csv"));
        Assert.Equal(("0.6", "0.6", ""), (row["lambda"], row["other_lambda"], row["best_kendall_tau"]));
        Assert.NotEqual(row["p"], row["other_p"]);
        Assert.Contains("Paired by equal λ", child.Output);
        Assert.Contains("no partner in two: λ = 0.3", child.Errors);
        Assert.Contains("no partner in one: λ = 0.8", child.Errors);
    }

    [Fact]
    public async Task SisAgainstSirWarnsOfPAndItsCommandRemovesTheWarning()
    {
        await Here.Run("theory web.txt --lambda 0.5,0.7 --no-report --out sis");
        await Here.Run("theory web.txt --lambda 0.5,0.7 --no-report --model sir --out sir");

        var unlike = await Here.Run("compare sis sir");

        var gaps = Here.Csv("comparison/compare.csv").Select(row => Number(row["other_p"]) / Number(row["p"]) - 1);
        Assert.Contains($"Warning: At equal λ, p is {100 * gaps.Max():F0}% higher in 'sir'", unlike.Output);
        var alike = await FollowTheCommand();
        Assert.All(Here.Csv("comparison/compare.csv"), row => Assert.Equal(row["p"], row["other_p"]));
        Assert.Matches(@"At equal p, λ is \d+% lower", alike.Output);
        Assert.DoesNotContain("Warning", alike.Output);
    }

    [LongSuite]
    [Theory]
    [InlineData("--directed --max-steps 50", "direction cut_off", "50 infectious periods")]
    [InlineData("--weighted --model sir", "weights model p", "unweighted in 'one' and weighted in 'two'")]
    [InlineData("--directed --weighted --transmission linear", "direction weights p", "one way along 8 links")]
    [InlineData("--model sir --recovery 0.25", "model time p", "4 steps on average")]
    [InlineData("--directed --continuous", "direction time", "continuous time")]
    [InlineData("--directed --rank-by duration", "direction measure", "'two' by the duration")]
    public async Task EveryDifferenceIsNamedAndTheCommandLeavesOnlyTheFirst(string options, string kinds, string size)
    {
        Here.Write("loops.txt", "a b\nb c\nc a\nc d\nd a\nd e\ne b\ne f\na b\n");
        await Here.Run("theory loops.txt --lambda 0.5 --theory qmf --no-report --out one");
        await Here.Run($"theory loops.txt --lambda 0.5 --no-report --out two {options}");

        var printed = await Here.Run("compare one two");

        Assert.Subset(Differences(_ => true).ToHashSet(), kinds.Split(' ').ToHashSet());
        Assert.Contains(size, printed.Output);
        await FollowTheCommand();
        Assert.Empty(Differences(one => (bool)one["is_warning"]!));
        Assert.Equal([kinds.Split(' ')[0]], Differences(_ => true).Except(["p", "lambda", "source"]));
    }

    [Fact]
    public async Task AnotherNetworkIsNamedWithTheNodesThatChanged()
    {
        Here.Write("more.txt", Here.Read("star.txt") + "b e\n");
        await Here.Run("theory star.txt --p 0.1 --no-report --out one");
        await Here.Run("theory more.txt --p 0.1 --no-report --out two");

        var printed = await Here.Run("compare one two");

        Assert.Contains("They share 6 nodes, and the number of links differs for 2 of them.", printed.Output);
    }

    [Fact]
    public async Task APrintedPFindsItsPartnerAndNoNeighbourOfIt()
    {
        // The three values of p print alike, and the sweep has ten more that would be within their rounding.
        var summary = await Here.Run("theory star.txt --lambda 0.5,0.50001,0.50002 --theory qmf --no-report --out one");
        var p = Regex.Match(summary.Output, @"λ = 0\.5 \(p = ([\d.]+)\)").Groups[1].Value;
        var sweep = FormattableString.Invariant($"{Number(p) - 5e-5:F5}:{Number(p) + 5e-5:F5}:0.00001");
        await Here.Run($"theory star.txt --p {p} --model sir --no-report --out copy");
        await Here.Run($"theory star.txt --p {sweep} --model sir --no-report --out sweep");

        foreach (var folders in new[] { "one copy", "copy one", "copy sweep", "sweep copy", "sweep one" })
        {
            var printed = await Here.Run($"compare {folders}");

            var row = Assert.Single(Here.Csv("comparison/compare.csv"));
            Assert.Contains(p, new[] { row["p"], row["other_p"] });
            Assert.Contains("Paired by equal p", printed.Output);
        }
    }

    [Fact]
    public async Task TheVerdictComesFirstAndTellsNoiseFromADifference()
    {
        // In a ring all nodes are alike, so two seeds differ by noise alone. Hubs at two places differ in truth.
        var ring = string.Concat(Enumerable.Range(0, 40).Select(node => $"{node} {(node + 1) % 40}\n"));
        string Hub(int hub) => ring + string.Concat(Enumerable.Range(10, 10).Select(node => $"{hub} {node}\n"));
        (string Edges, int Seed)[] runs = [(ring, 1), (ring, 2), (Hub(0), 1), (Hub(30), 1)];
        foreach (var (number, (edges, seed)) in runs.Index())
        {
            Here.Write("net.txt", edges);
            await Here.Run($"run net.txt --p 0.15 --runs 2000 --seed {seed} --theory none --no-report --out r{number}");
        }

        var noise = (await Here.Run("compare r0 r1")).Output.Split('\n')[0];
        var shared = Number(Here.Csv("comparison/compare.csv")[0]["top_overlap"]) * 10;
        var page = Here.Read("comparison/compare.html");
        var real = (await Here.Run("compare r2 r3 --top 1")).Output.Split('\n')[0];

        Assert.StartsWith($"{shared:0.#} of the top 10 spreaders", noise);
        Assert.Contains("do not show that the difference is more than sampling noise", noise);
        Assert.Contains($"</h1>\n<p class=\"answer\">{WebUtility.HtmlEncode(noise)}</p>", page);
        Assert.StartsWith("The top spreader is not the same in 'r2' and 'r3'. The rankings really differ", real);
    }

    [Fact]
    public async Task ScoresAreJudgedInWholeNodesAlsoAgainstCoverage()
    {
        await Here.Run("run star.txt --lambda 0.5 --runs 2000 --rank-by coverage --no-report");
        Here.Write("mine.csv", "node,mine\na,9\nb,1\nc,2\nd,3\ne,4\n=f,8\n");

        var printed = await Here.Run("compare results mine.csv");

        Assert.StartsWith("Your score 'mine' finds 1 of the top 2 spreaders.", printed.Output);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private IEnumerable<string> Differences(Func<JsonNode, bool> wanted) =>
        from one in Here.Json("comparison/compare.json")["differences"]!.AsArray()
        where wanted(one)
        select (string)one["kind"]!;

    /// <summary>Makes the run that the last comparison advised, and compares it.</summary>
    private async Task<Printed> FollowTheCommand()
    {
        var line = (string)Here.Json("comparison/compare.json")["like_for_like"]!["command"]!;
        var commands = line.Replace("spreaders ", "", StringComparison.Ordinal).Split(" && ");
        await Here.Run($"{commands[0]} --no-report");
        return await Here.Run(commands[1]);
    }
}
