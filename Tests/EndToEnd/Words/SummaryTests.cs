using Spreaders.Client.Legacy;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class SummaryTests
{
    [Theory]
    [InlineData("AO", 0.1, "Node a is the top spreader, with 95% confidence:", "70.0% for node b in 2nd place.")]
    [InlineData("OA", 0.1, "Node a leads so far:", "cannot rule out that another node is better.")]
    [InlineData("TA", 0.1, "Nodes a and b tie as top spreaders, within 1% of each other", "node c in 3rd place.")]
    [InlineData("TO", 0.1, "Nodes a, b and perhaps others tie", "(95% interval 79.0% to 81.0%).")]
    [InlineData("T", 0.1, "Nodes a, b and perhaps others tie", "81.0%).")]
    [InlineData("TTTTA", 0.1, "Nodes a, b, c and 2 more tie", "30.0% for node f in 6th place.")]
    [InlineData("TTTTTT", 0.1, "Nodes a, b, c and at least 4 more tie", "81.0%).")]
    [InlineData(null, 0.015, "Node a is the top spreader", "2nd place.")]
    [InlineData(null, 0.014, "Node a leads so far", "is better.")]
    public void TheHeadlineSaysWhoLeadsHowSurelyAndWhoTies(string? places, double step, string start, string end)
    {
        var run = (Records.Run with { Results = [Records.Point(places, step)] }).UpToDate();

        var text = new Headline(run, run.Results[0]).Text;

        Assert.StartsWith(start, text);
        Assert.Contains("becomes endemic 80.0% of the time", text);
        Assert.EndsWith(end, text);
    }

    [Fact]
    public void TheTableMarksOnlyThePlacesThatWereJudged() =>
        Assert.Equal(
            ["ahead", "tie", "open", "", "", ""],
            LeaderTable.Of(Records.Run, Records.Point("ATO")).Rows.Select(row => row[^1])
        );

    [Fact]
    public void TheNextBudgetCoversTheDearestPointAndItsCostEveryOpenOne()
    {
        static PointRecord Needing(string places, double? needed) =>
            Records.Point(places) with
            {
                Infections = 1_000_000,
                Settling = new SettlingRecord(Records.Places(places), 0.01, 1000, 3, 600_000, 1_000_000, needed),
            };
        var run = Records.Run with { Results = [Needing("O", 2.1e6), Needing("A", null), Needing("O", 31.2e6)] };

        var step = NextStep.After(run)!;

        Assert.StartsWith(
            "spreaders run 'my --p net.txt' --p 0.1 --runs 1000 --budget 40000000 ",
            step.Command(run, "my folder")
        );
        Assert.EndsWith(" --out 'my folder'", step.Command(run, "my folder"));
        Assert.Equal((1.5e6 + 30.6e6) / 3e5, step.Seconds!.Value, 1e-9);
        Assert.Null(NextStep.After(run with { Results = [Needing("A", null)] }));
        Assert.Null(NextStep.After(run with { Results = [Needing("O", null)] }));
        Assert.Null(NextStep.After(run with { KernelVersion = 1 }));
    }

    [Theory]
    [InlineData(false, 1, true)]
    [InlineData(true, 100, false)]
    [InlineData(true, 200, true)]
    public void ThinningIsWarnedOfOnlyBeyondWhatItsDesignAllows(bool guided, int died, bool warned)
    {
        var run = Records.Run with { Parameters = Records.Run.Parameters with { Guided = guided } };
        var point = Records.Point("A") with { Avalanches = 100_000, Thinning = new ThinningRecord(64, died) };

        Assert.Equal(warned, PointText.Warnings(run, point).Any());
    }
}
