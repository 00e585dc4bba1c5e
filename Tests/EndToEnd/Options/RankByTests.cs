namespace Spreaders.Tests.EndToEnd.Options;

public sealed class RankByTests : InProcessTests
{
    [Fact]
    public async Task CoverageShowsOnceCountedAndRanksWithNoTheoryUnderItsName()
    {
        const string Run = "run web.txt --lambda 0.9 --runs 200";

        var counted = await Here.Run($"{Run} --coverage --no-report");
        await Here.Run($"{Run} --rank-by coverage");

        Assert.Matches(@"(?m)^ *rank .* coverage", counted.Output);
        var coverages = Here.Csv("results/nodes.csv").ConvertAll(row => double.Parse(row["coverage"]));
        Assert.Equal(coverages.OrderDescending(), coverages);
        var point = Here.Json("results/run.json")["results"]![0]!;
        Assert.Equal(coverages[0], (double)point["top"]![0]!["value"]!, tolerance: 1e-4);
        Assert.All(point["top"]![0]!["theories"]!.AsObject(), theory => Assert.Null(theory.Value));
        Assert.Null(point["agreement"]!["closest_theory"]);
        Assert.NotNull(point["agreement"]!["centralities"]!["degree"]!["coverage"]!["kendall_tau"]);
        Assert.DoesNotContain("coverage by &quot;", Here.Read("results/report.html"));
    }

    [Fact]
    public Task TheoryAloneCannotRankByCoverage() =>
        Here.Refuses("theory web.txt --rank-by coverage", 2, "No theory predicts the coverage");

    [Fact]
    public async Task TheCoverageOfSirIsRecordedAsItsSize()
    {
        var printed = await Here.Run("theory web.txt --model sir --lambda 0.9 --rank-by coverage --no-report");

        Assert.Contains("the coverage is the same as the size", printed.Errors);
        Assert.Equal("size", (string)Here.Json("results/run.json")["parameters"]!["rank_by"]!);
    }

    // At p = 0 a duration is one infectious period. Ten nodes then all have a lower end above 1 once in 10^16 seeds.
    [Fact]
    public async Task AContinuousDurationMayBeBelowOne()
    {
        await Here.Run("run web.txt --continuous --p 0 --runs 20 --rank-by duration --theory none --no-report");

        var leaders = Here.Json("results/run.json")["results"]![0]!["top"]!.AsArray();

        Assert.Contains(leaders, leader => (double)leader!["low"]! < 1);
        Assert.All(leaders, leader => Assert.InRange((double)leader!["low"]!, 0, (double)leader["value"]!));
    }
}
