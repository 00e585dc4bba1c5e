using System.Text.RegularExpressions;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>A sweep is about its threshold, in the terminal and in the report. Seeds are fixed.</summary>
public sealed class SweepTests : InProcessTests
{
    public SweepTests() => Workload.WriteNetwork(Here);

    [Fact]
    public async Task ItPrintsTheThresholdAndThenARowForEachLambdaAndItsReportOpensOnThePhaseDiagram()
    {
        var printed = await Here.Run("run web.txt --lambda 0.5:3.4:0.1 --runs 100 --max-steps 40 --theory qmf");

        var lines = printed.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("The epidemic threshold is near λ = ", lines[1]);
        Assert.Matches(@"^ *λ +p +P\(endemic\) +duration +size +leader +by +lead", lines[2]);
        Assert.Equal(30, lines.Skip(3).TakeWhile(line => Regex.IsMatch(line, @"^ *\d")).Count());
        Assert.InRange(lines.Length, 34, 42);
        Assert.Single(lines, line => line.Contains("The cut-off matters", StringComparison.Ordinal));

        var page = Here.Read("results/report.html");
        string[] inOrder = ["threshold is near", "id=\"phase\"", "<table>", "class=\"network\"", "class=\"cards\""];
        var places = inOrder.Select(text => page.IndexOf(text, StringComparison.Ordinal)).ToList();
        Assert.Equal(places.Where(place => place > 0).Order(), places);

        Assert.DoesNotContain("λ is above 1", page);

        using var folder = new ResultFolder(Here["results"]);
        var run = folder.ReadRecord()!;
        var nearest = run.Results.MinBy(point => Math.Abs(point.Lambda - run.ThresholdSimulated!.Lambda))!;
        Assert.Contains($">Plots for λ = {nearest.Lambda:G4}</a>", page);
        Assert.Contains($">λ = {nearest.Lambda:G4}</label>", page);
    }

    [Theory]
    [InlineData("run web.txt --lambda 0.1:0.9:0.2 --runs 100", "No epidemic threshold shows from λ = 0.1 to 0.9.*upw")]
    [InlineData("run web.txt --lambda 3:3.4:0.1 --runs 300 --max-steps 40", "No epidemic threshold shows")]
    [InlineData("run web.txt --lambda 0.1:1.3:0.3 --runs 500 --model sir", "^Major outbreaks set in between λ = ")]
    [InlineData("theory web.txt --lambda 0.5:2:0.25", @"Mean-field theory puts the threshold at λ = 1 \(p = 0.2")]
    public async Task WithNoPeakItSaysWhatItFound(string command, string answer)
    {
        var printed = await Here.Run($"{command} --no-report");

        Assert.Matches(answer, printed.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1]);
    }

    // The exact chain of this path has 0.7% endemic at λ = 1.35, and 6.1% at 1.4. This seed finds over 1% at 1.35.
    [Fact]
    public async Task TheRangeInWhichOutbreaksSetInAllowsForNoise()
    {
        Here.Write("path.txt", "a b\nb c\nc d\n");

        var printed = await Here.Run("run path.txt --lambda 1:1.6:0.05 --runs 200 --no-report");

        Assert.Contains("Outbreaks begin to become endemic between λ = 1.3 and 1.4,", printed.Output);
    }

    [Fact]
    public void ThePointNearestTheThresholdIsShownWhereverItLies()
    {
        const int Count = 40;
        foreach (var peak in Enumerable.Range(0, Count))
        {
            var points = Enumerable
                .Range(0, Count)
                .Select(at => Records.Point("A") with { Means = new() { ["duration"] = 100 - Math.Abs(at - peak) } })
                .ToList();

            var shown = DetailedPoints.Of(Count, points);

            Assert.Superset(new HashSet<int> { 0, peak, Count - 1 }, shown);
            Assert.InRange(shown.Count, 11, 12);
        }
    }
}
