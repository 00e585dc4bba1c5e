using Spreaders.Client.Reproduction;

namespace Spreaders.Tests.EndToEnd.Pages;

public sealed class ReproductionTests : ScratchTests
{
    [LongSuite]
    [Fact]
    public async Task AnInterruptedReproductionCarriesOnAndDrawsEveryPanel()
    {
        var first = Here.Start("reproduce --runs 10");
        await first.Prints("Run 3 of");
        first.Signal("INT");
        await first.Exit(130);

        var second = await Here.Run("reproduce --runs 10");

        Assert.Contains("below already holds this run", second.Errors);
        Assert.Equal(
            [3, 3, 4, 4, 4, 4, 4, 4, 4],
            Enumerable
                .Range(1, 9)
                .Select(number => Here.Csv($"reproduction/figure-{number}.csv").DistinctBy(row => row["panel"]).Count())
        );

        // Sizes ten times the prediction, and a negative size, show through any noise; coverage a fifth of size too.
        var checks = Here.Csv("reproduction/claims.csv");
        Assert.Equal("holds", checks.First(row => row["claim"] == "4")["verdict"]);
        Assert.Equal(
            "holds",
            checks.Single(row => row["check"].Contains("unphysical", StringComparison.Ordinal))["verdict"]
        );
        Assert.Equal("does not hold", checks.First(row => row["claim"] == "8")["claim_verdict"]);
        await using var browser = await Browser.Open(Here["reproduction/figures.html"]);
        Assert.Equal(
            checks.DistinctBy(row => row["claim"]).Select(row => row["claim_verdict"]),
            await browser.Texts(".verdict")
        );
        Assert.Equal(
            checks.Where(row => row["verdict"] == "does not hold").Select(row => row["check"]),
            await browser.Texts("tr.fails td:first-child")
        );
        Assert.StartsWith("Figure 1.", (await browser.Texts("h2, table"))[0]);

        // Figures 1 and 2 draw every row of their tables, which have λ = 1 and the zeros too.
        var rows = Here.Csv("reproduction/figure-1.csv").Concat(Here.Csv("reproduction/figure-2.csv")).ToList();
        Assert.Equal(2 * 2 * 3 * Experiments.PhaseLambdas.Count, rows.Count(row => row["panel"] == "a"));
        Assert.Equal(
            rows.Count,
            await browser.Value<int>(
                "[...document.querySelectorAll('.chart')].slice(0, 6).flatMap(plot => plot.data)"
                    + ".filter(series => series.name !== 'equal').flatMap(series => series.x).length"
            )
        );
        await browser.AssertSound(plots: 34);
    }

    [Theory]
    [InlineData(1.0, 0.04, "holds")]
    [InlineData(1.0, 0.06, "too noisy to tell")]
    [InlineData(0.85, 0.03, "too noisy to tell")]
    [InlineData(0.85, 0.02, "does not hold")]
    [InlineData(1.2, 0.02, "does not hold")]
    [InlineData(double.NaN, 0.0, "too noisy to tell")]
    public void AVerdictNeedsTwoStandardErrors(double value, double error, string verdict) =>
        Assert.Equal(verdict, new Check("", value, error, 0.9, 1.1).Outcome.Words());
}
