using System.Globalization;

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
}
