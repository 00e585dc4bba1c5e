using Spreaders.Client.Legacy;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>The sentences claim what <see cref="Standing"/> defines, which ConfidenceTests holds to be true.</summary>
public sealed class ConfidenceWordsTests
{
    private const string Star = "0-1 0-2 0-3 0-4";
    private const string Ahead = " A node marked \"ahead\" beats every node below it.";
    private const string Tie = " A \"tie\" is within 1% of the next node, and none below it is better by more.";
    private const string NoneBetter = ", and no node beats node a by more than that.";

    [Theory]
    [InlineData("AO", "Node a is the top spreader, with 95% confidence:", "70.0% for node b in 2nd place.")]
    [InlineData("OA", "Node a leads so far:", "cannot rule out that another node is better.")]
    [InlineData("TA", "Nodes a and b tie for first place", $"first two are within 1% of each other{NoneBetter}")]
    [InlineData("TO", "Nodes a, b and perhaps others tie", "(95% interval 79.0% to 81.0%). With 95% confidence")]
    [InlineData("T", "Nodes a, b and perhaps others tie", "81.0%). With")]
    [InlineData("TTTTA", "Nodes a, b, c and 2 more tie", "30.0% for node f in 6th place. With")]
    [InlineData("TTTTTT", "Nodes a, b, c and at least 4 more tie", $"each is within 1% of the next{NoneBetter}")]
    public void TheHeadlineSaysWhoLeadsHowSurelyAndWhoTies(string places, string start, string part)
    {
        var text = new Headline(Records.Run, Records.Point(places)).Text;

        Assert.StartsWith(start, text);
        Assert.Contains("becomes endemic 80.0% of the time", text);
        Assert.Contains(part, text);
    }

    [Theory]
    [InlineData(2, "AA", 0.1, "Node a comes first", "so another node may be slightly better.")]
    [InlineData(2, "TA", 0.1, "Nodes a and b tie", "earlier release, by which the first two are within 1%")]
    [InlineData(1, null, 0.015, "Node a comes first", "the looser test of an earlier release")]
    [InlineData(1, null, 0.014, "Node a leads so far", "is better.")]
    public void AnEarlierRuleClaimsNoConfidence(int version, string? places, double step, string start, string part)
    {
        var run = (Records.Run with { KernelVersion = version, Results = [Records.Point(places, step)] }).UpToDate();

        var text = new Headline(run, run.Results[0]).Text;

        Assert.StartsWith(start, text);
        Assert.Contains(part, text);
        Assert.DoesNotContain("confidence", text);
    }

    [Fact]
    public void AFolderOfReleaseTwoIsReadWithoutItsOverstatementsAndMendedOnlyOnce()
    {
        var stored = ResultJson.Read<RunRecord>(Repository.Data("format-2/finished/run.json"))!;
        var point = stored.Results[0];
        string[] said = ["The top 10 places are settled with 95% confidence: each is ahead of the next.", "Other."];
        stored = stored with { Results = [point with { Agreement = point.Agreement! with { Verdict = said } }] };

        var read = stored.UpToDate();

        var leader = read.Results[0].Top[0];
        Assert.Contains("only by the looser test of an earlier release", read.Results[0].Agreement!.Verdict[0]);
        Assert.Equal("Other.", read.Results[0].Agreement!.Verdict[1]);
        Assert.Equal(point.Top[0].Value, leader.Value);
        Assert.True(leader.High > point.Top[0].High);
        Assert.Equal(leader.High, read.UpToDate().Results[0].Top[0].High);
    }

    [Fact]
    public void TheLeadersIntervalsAllowForTheirRivals()
    {
        // Among 20 equal nodes the interval is 3.02 standard errors to either side, which leaves 2.5%/20 in a tail.
        var result = Simulate(string.Join(' ', Enumerable.Range(0, 20).Select(Arc)), 0.3, new() { Runs = 1000 });
        var table = new PointTable(result.Network, Records.Run.Parameters, 0.6, result, []);

        var leader = PointRecord.Of(table, null).Top[0];

        var error = result.Nodes[result.Rank()[0]].Size.Error!.Value;
        Assert.Equal(3.02, (leader.High - leader.Value)!.Value / error, 0.01);

        static string Arc(int node) => $"{node}-{(node + 1) % 20}";
    }

    [Fact]
    public void ATieOfTinyChancesNamesTheWiderTolerance()
    {
        var point = Records.Point("TA");
        point = point with { Top = [.. point.Top.Select(leader => leader with { Value = leader.Value / 1000 })] };

        var text = new Headline(Records.Run, point).Text;

        Assert.Contains("within 1% (or 0.01 percentage points, for a chance below 1%) of each other", text);
    }

    [Theory]
    [InlineData(1, 1e9, $"The first place is settled with 95% confidence.{Ahead}")]
    [InlineData(3, 1e9, $"The top 3 places are settled with 95% confidence.{Ahead}{Tie}")]
    [InlineData(2, 0, "Within the budget, place 2 is still uncertain (\"open\"); the rest of the top 2 is settled.")]
    [InlineData(4, 0, "Within the budget, places 2–4 are still uncertain (\"open\"); the rest of the top 4 is settled.")]
    public void ThePlacesAreSaidAsTheyWereSettled(int top, double budget, string expected) =>
        Assert.Equal(expected, RankText.Places(Simulate(Star, 0.3, new() { Top = top, Budget = (long)budget })));

    [Fact]
    public void WhereNoOutbreakDiesOutTheCauseIsNamedAndNoBudgetIsAdvised()
    {
        var result = Simulate("0-1", 1, new() { RankBy = RankBy.Size, Budget = 1_000_000 });
        var point = PointRecord.Of(new PointTable(result.Network, Records.Run.Parameters, 1, result, []), null);

        var expected = "For 2 nodes, too few outbreaks died out to measure the size, so place 1 is uncertain (\"open\").";
        Assert.Equal(expected, RankText.Places(result));
        Assert.StartsWith("No top spreader by size can be named", new Headline(Records.Run, point).Text);
        Assert.Null(NextStep.After(Records.Run with { Results = [point] }));
    }

    [Fact]
    public void TheNextBudgetCoversTheDearestPointAndOnlyItsLimitIsPromised()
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

        // Each of two points may spend 39.4 million more infections, and 3 million have been simulated.
        Assert.Contains("adds up to about 27 times as much work", NextStepText.Introduction(step));
        Assert.Null(NextStep.After(run with { Results = [Needing("A", null)] }));
        Assert.Null(NextStep.After(run with { Results = [Needing("O", null)] }));
        Assert.Null(NextStep.After(run with { KernelVersion = 1 }));
        Assert.NotNull(NextStep.After(run with { KernelVersion = 2 }));
    }

    [Theory]
    [InlineData("degree", 9, "is degree, which finds 9 of the top 10.")]
    [InlineData("kcore", 2.6, "is the k-core index, which finds about 3 of the top 10.")]
    [InlineData("kcore", 0.4, "none can be relied on to find even one of the top 10.")]
    public void TheBestCentralityIsSaidInCounts(string name, double found, string end) =>
        Assert.EndsWith(end, RankText.Centrality(new CentralityFinding(name, found, 10), Terms.Of(Records.Run)));

    private static SimulationResult Simulate(string edges, double p, SimulationOptions options)
    {
        var network = Network.FromEdges(edges.Split(' ').Select(edge => (edge.Split('-')[0], edge.Split('-')[1])));
        return Simulation.Run(network, p, options, threads: 1, cancellation: TestContext.Current.CancellationToken);
    }
}
