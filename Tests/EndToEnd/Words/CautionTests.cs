using System.Globalization;
using System.Text.RegularExpressions;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>A result that looks wrong explains itself, and one that does not is left alone. Seeds are fixed.</summary>
public sealed class CautionTests : InProcessTests
{
    private const string Quick = "--theory none --no-report";
    private const string Chances = "--weighted --transmission linear --p 1";

    [Fact]
    public async Task AboveOneWithNothingEndemicItNamesARangeThatFindsTheThreshold()
    {
        Here.Write("net.txt", Clique(12));

        var output = await Said($"run net.txt --lambda 1.3 --runs 200 {Quick}");

        Assert.Contains("Warning: λ is above 1, yet no outbreak became endemic", output);
        var range = Regex.Match(output, @"repeat the command with (--lambda \S+)").Groups[1].Value;
        var sweep = await Said($"run net.txt {range} --runs 200 {Quick} --out sweep");
        Assert.InRange((double)Here.Json("sweep/run.json")["threshold_simulated"]!["lambda_low"]!, 1.3, 4);
        Assert.DoesNotContain("λ is above 1", sweep);
    }

    [Theory]
    [InlineData(12, "--lambda 0.9", null)]
    [InlineData(60, "--lambda 2", null)]
    [InlineData(3, "--lambda 1.1", "repeat the command with --lambda 1:2:0.1 ")]
    [InlineData(40, "--lambda 1.1 --model sir --major 35", "λ is above 1, yet no outbreak became major")]
    public async Task TheThresholdIsExplainedOnlyWhereNothingTakesOff(int nodes, string options, string? expected)
    {
        Here.Write("net.txt", Clique(nodes));

        var output = await Said($"run net.txt {options} --runs 100 {Quick}");

        Assert.Equal(expected is not null, output.Contains("λ is above 1", StringComparison.Ordinal));
        Assert.Contains(expected ?? "", output);
    }

    [Theory]
    [InlineData("--lambda 3 --rank-by size", true)]
    [InlineData("--lambda 3 --rank-by duration", true)]
    [InlineData("--lambda 3", false)]
    [InlineData("--lambda 0.9 --rank-by size", false)]
    public async Task ARankingByFizzlesIsWarnedOfBeforeItsTable(string options, bool isWarned)
    {
        Here.Write("net.txt", Clique(40));

        var output = await Said($"run net.txt {options} --runs 200 {Quick}");

        var warning = "Warning: These need not be the strongest spreaders: 9.% of outbreaks become endemic.* "
            + "Use --rank-by endemic. rank node";
        Assert.Equal(isWarned, Regex.IsMatch(output, warning));
        Assert.Equal(isWarned, output.Contains("strongest", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--lambda 3 --rank-by size", true)]
    [InlineData("--lambda 3", false)]
    [InlineData("--lambda 0.9 --rank-by size", false)]
    public async Task SoIsOneByTheoryAlone(string options, bool isWarned)
    {
        Here.Write("net.txt", Clique(40));

        var output = await Said($"theory net.txt {options} --no-report");

        Assert.Equal(isWarned, output.Contains("need not be the strongest spreaders", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2.1, true)]
    [InlineData(1.9, false)]
    public void ACoverageAboveItsSizeIsExplained(double coverage, bool isExplained)
    {
        var point = Records.Point("A");
        var leader = point.Top[0] with { Influence = new() { ["size"] = 2, ["coverage"] = coverage } };

        var findings = PointText.Findings(Records.Run, point with { Top = [leader] });

        Assert.Equal(isExplained, findings.Any(text => text.Contains("above the size", StringComparison.Ordinal)));
    }

    // On one edge an outbreak lasts t steps or more with chance p^(t − 1): 0.99^159 = 20.2%, and 0.99^300 = 4.9%.
    // With 200,000 outbreaks, the margins are five standard errors: a false alarm in under 1 of 10^5 seeds.
    [Fact]
    public async Task ACutOffThatMattersIsSaidWithTheSurvivalThatTheExactChainGives()
    {
        Here.Write("net.txt", "a b\n");

        var output = await Said($"run net.txt --p 0.99 --runs 1e5 --plain {Quick}");

        var said = Regex.Match(output, @"matters: 20% of outbreaks are still going at 160 steps, but only (\S+)%");
        Assert.True(said.Success, output);
        Assert.Equal(4.9, double.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture), 0.3);
        Assert.Contains("no clear change in who leads", output);
    }

    [Fact]
    public async Task ACutOffOnThePlateauIsNoWarning()
    {
        Here.Write("net.txt", Clique(100));

        Assert.DoesNotContain("Warning", await Said($"run net.txt --lambda 2 --runs 100 {Quick}"));
    }

    // A pair outlasts 20 steps with chance 0.93^20 = 0.23, and lasts 10.9 of them on average. The clique takes off
    // with a chance of about 0.36, but otherwise dies at once, and so lasts under 9.
    [Fact]
    public async Task LeadersThatDependOnTheCutOffAreNamed()
    {
        Here.Write("net.txt", Clique(100, weight: 0.013) + "a b 0.93\n");

        var output = await Said($"run net.txt {Chances} --max-steps 20 --runs 20000 {Quick}");

        Assert.Matches("averaged over all shorter cut-offs, node [ab] is clearly ahead", output);
    }

    // Five standard errors at each of about 40 times: a false alarm in under 1 of 10^4 seeds.
    [Theory]
    [InlineData("--p 0.99", false)]
    [InlineData("--p 0.9 --max-steps 1000", false)]
    [InlineData("--p 0 --continuous --max-steps 3", true)]
    public async Task TheSurvivalCurveIsThatOfTheExactChain(string options, bool isContinuous)
    {
        const double Outbreaks = 2e5;
        Here.Write("net.txt", "a b\n");
        await Here.Run($"run net.txt {options} --runs 1e5 --plain --theory none");
        using var folder = new ResultFolder(Here["results"]);
        var run = folder.ReadRecord()!;
        var point = run.Results[0];

        var curve = new SurvivalPlot(run, DistributionsCsv.Read(folder[ResultFolder.Distributions], run)).Curve(point);

        Assert.InRange(curve.Length, 15, 50);
        Assert.All(curve, datum =>
        {
            var steps = datum.X == run.Parameters.MaxSteps ? datum.X : datum.X - 1;
            var exact = isContinuous ? Math.Exp(-datum.X) : Math.Pow(point.P, steps);
            Assert.Equal(exact, datum.Y, (5 * Math.Sqrt(exact * (1 - exact) * Outbreaks) + 3) / Outbreaks);
        });
        Assert.Contains("Survival of outbreaks", Here.Read("results/report.html"));
    }

    private static string Clique(int nodes, double? weight = null) =>
        string.Concat(
            from high in Enumerable.Range(0, nodes)
            from low in Enumerable.Range(0, high)
            select FormattableString.Invariant($"n{low} n{high} {weight}\n")
        );

    private async Task<string> Said(string command) => Regex.Replace((await Here.Run(command)).Output, @"\s+", " ");
}
