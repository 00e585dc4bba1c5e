using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Choosing;
using static Spreaders.Core.Choosing.SetStanding;
using static Spreaders.Tests.EndToEnd.Words.Choices;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class ChoiceWordsTests
{
    private const string Cut = "cuts an outbreak from 3,800 infections to 41 (95% interval 39 to 43)";
    private const string BestRule = "The best usual rule (\"adaptive degree\"";

    [Fact]
    public void ProtectingGivesTheCutTheGapTheChanceAndLambda()
    {
        Assert.Equal(
            $"Protecting these 3 nodes {Cut}, 20% fewer than the best usual rule (\"adaptive degree\", with 51).",
            Headline(Point)
        );
        Assert.Equal(
            "The chance that an outbreak becomes endemic is 0.12%, against 23.1% with nobody protected. "
                + "Among the unprotected nodes λ is 0.59, against 1.5 in the whole network.",
            Findings(Point).OtherMeasures()
        );
        Assert.Empty(Findings(Point).Warnings());
        Assert.Null(BudgetStep.After([Case(Point)]));
    }

    [Fact]
    public void WatchingGivesTheUndetectedInfectionsTheShareDetectedAndTheTime()
    {
        var chosen = Point.Chosen! with { Detected = Estimate(0.45, 0.01), Time = Estimate(1.234, 0.02) };
        var point = Point with { Chosen = chosen };

        Assert.StartsWith(
            "Watching these 3 nodes cuts an outbreak's undetected infections from 3,800 to 41 (95% interval 39 to 43), "
                + "20% fewer than",
            Headline(point, Goal.Watch)
        );
        Assert.StartsWith(
            "45% of outbreaks are detected, and the mean time until one is detected, dies out or reaches the cut-off "
                + "is 1.23 steps. The chance that an outbreak becomes endemic undetected is 0.12%",
            Findings(point, Goal.Watch).OtherMeasures()
        );
    }

    [Theory]
    [InlineData(30, Worse, 0.367, ", 37% more than the best usual rule (\"adaptive degree\", with 30).")]
    [InlineData(50, Better, -0.18, "with 50) does better: the chosen set has 18% fewer infections.")]
    [InlineData(40, Open, 0.02, "which has between 2% fewer and 6% more infections.")]
    public void InSpreadingMoreIsBetter(double infections, SetStanding standing, double gap, string end)
    {
        var text = Headline(Point with { Rivals = [Rival("abd", infections, standing, gap)] }, Goal.Spread);

        Assert.StartsWith("Starting from these 3 nodes gives an outbreak of 41 infections (95% interval 39", text);
        Assert.EndsWith(end, text);
    }

    [Theory]
    [InlineData("cab", 41, Tied, 0.0, ") picks the same nodes.")]
    [InlineData("abd", 41, Tied, 0.001, ", with 41) ties with the chosen set: they differ by less than 1%.")]
    [InlineData("abd", 39, Better, -0.051, ", with 39) does better: the chosen set has 5.1% more infections.")]
    [InlineData("abd", 0, Better, null, ", with 0) does better.")]
    [InlineData(
        "abd",
        42,
        Open,
        0.02,
        ", with 42) cannot yet be told from the chosen set, which has between 2% more and 6% fewer infections."
    )]
    public void NoGainOverARuleIsClaimedUnlessShown(string nodes, int mean, SetStanding how, double? gap, string end)
    {
        var point = Point with { Rivals = [Rival(nodes, mean, how, gap)] };

        Assert.Equal($"Protecting these 3 nodes {Cut}. {BestRule}{end}", Headline(point));
        Assert.Equal(how == Better, Findings(point).Warnings().Any(text => text.Contains("rivals.csv")));
        Assert.Equal(how is Better or Open, BudgetStep.After([Case(point)]) is not null);
    }

    [Theory]
    [InlineData(Tied, "makes next to no difference")]
    [InlineData(Open, "makes no clear difference")]
    [InlineData(Better, "makes things worse")]
    public void NoCutIsClaimedUnlessShown(SetStanding standing, string effect) =>
        Assert.StartsWith(
            $"Protecting these 3 nodes {effect}: an outbreak has 41 infections (95% interval 39 to 43), against 40",
            Headline(Point with { Nobody = Set("", 40, 1, standing, 0) })
        );

    [Fact]
    public void OneNodeIsNamed()
    {
        var point = Point with { Chosen = Set("a", 41, 1), Rivals = [Rival("b", 41, Tied, 0)], TriedAllSets = true };

        Assert.StartsWith($"Protecting node a {Cut}.", Headline(point));
        Assert.Equal(
            [
                "The best sets tie: at least one other set came within 1% of the chosen one. It has node b instead.",
                "The search tried every possible set.",
            ],
            Findings(point).OnTheSet()
        );
    }

    [Fact]
    public void WithNoChoiceNoRuleIsCompared()
    {
        var point = Point with { Candidates = 3, Chosen = Set("abc", 0, 0), Rivals = [Rival("cba", 0, Tied, null)] };
        var whole = new ChoiceCase(Record(Goal.Protect, point) with { Nodes = 3 }, point);

        Assert.Equal("Protecting all 3 nodes cuts an outbreak from 3,800 infections to 0.", Text(whole));
        Assert.StartsWith("Protecting all 3 nodes that may be chosen cuts", Headline(point));
        Assert.Equal(["There was no other set to choose."], Findings(point).OnTheSet());
        Assert.Equal(["the chosen set", "nobody protected"], ChoiceTables.Sets(whole).Rows.Select(row => row[0]));
    }

    [Fact]
    public void SetsWithNoInfectionsTieAndCannotBeBeaten()
    {
        var point = Point with { Chosen = Set("abc", 0, 0), Rivals = [Rival("xyz", 0, Tied, null)] };

        Assert.EndsWith($"to 0. {BestRule}, with 0) ties with the chosen set.", Headline(point, Goal.Watch));
        Assert.Equal(
            ["The best sets tie: at least one other set also left no infections. choice.json has its nodes."],
            Findings(point, Goal.Watch).OnTheSet()
        );
    }

    [Theory]
    [InlineData(Goal.Protect, 0.97)]
    [InlineData(Goal.Spread, 3)]
    public void WhereNothingSpreadsNoiseIsNotReadAsAGap(Goal goal, double infections)
    {
        var point = Point with
        {
            Nobody = Set("", goal == Goal.Spread ? 0 : 1, 0, Worse, 0.03),
            Chosen = Set("abc", infections, 0),
            Rivals = [Rival("xyz", infections, Better, -0.02)],
        };

        Assert.DoesNotContain("rule", Headline(point, goal));
        Assert.StartsWith("Nothing spreads", Assert.Single(Findings(point, goal).Warnings()));
        Assert.Empty(Findings(point, goal).OnTheSet());
        Assert.Null(BudgetStep.After([Case(point, goal)]));
    }

    [Theory]
    [InlineData(0, "Doing nothing would be nearly as good: the chosen set changes infections by less than 1%.")]
    [InlineData(1, "Fewer nodes would be enough: node a alone gives at least 95% of the benefit of all 3, with")]
    [InlineData(2, "Fewer nodes would be enough: the first 2 give at least 95% of the benefit of all 3, with at")]
    [InlineData(null, "The search could not try every set, so it cannot rule out a better one.")]
    public void FewerNodesAreOfferedWhereTheyAreEnough(int? enough, string start) =>
        Assert.StartsWith(start, Findings(Point with { Enough = enough }).OnTheSet().First());

    [Fact]
    public void CloseSetsCountOnceAndOnlyIfOfTheSameSize()
    {
        var point = Point with
        {
            RunnersUp = [Set("abd", 41, 1, Tied, 0), Set("aef", 41, 1, Tied, 0), Set("xbc", 42, 1, Open, 0.02)],
            Rivals = [Rival("dba", 41, Tied, 0)],
            OwnSets = [Own("same", "cba", 41, Tied, 0), Own("larger", "abcd", 41, Tied, 0)],
        };

        Assert.Equal(
            [
                "The best sets tie: at least 2 other sets came within 1% of the chosen one. One has node d in place of "
                    + "node c; another has nodes e and f in place of nodes b and c.",
                "The simulation cannot tell at least one other set from the chosen one. It has node x in place of "
                    + "node a.",
            ],
            new CloseSets(Case(point)).Sentences()
        );
    }

    [Fact]
    public void ARunnerUpThatDidBetterIsGiven() =>
        Assert.Equal(
            "The search passed over a set that then did better on fresh outbreaks, with 38 infections. "
                + "It has node d in place of node c.",
            Assert.Single(Findings(Point with { RunnersUp = [Set("abd", 38, 1, Better, -0.08)] }).Warnings())
        );

    [Fact]
    public void TheBestOfTheUsersSetsIsComparedWithItsSize() =>
        Assert.EndsWith(
            "The best of your 2 sets (\"b.txt\", with 5 nodes and 20 infections) does better: the chosen set has "
                + "105% more infections.",
            Headline(
                Point with { OwnSets = [Own("a", "x", 82, Worse, 0.5), Own("b.txt", "vwxyz", 20, Better, -1.05)] }
            )
        );

    [Fact]
    public void JudgingAloneAnswersForTheBestOfTheUsersSets()
    {
        var best = Own("b.txt", "xy", 41, null, null);
        var one = Point with { Chosen = null, Rivals = [], BestRule = null, OwnSets = [best] };
        var three = one with { OwnSets = [Own("a.txt", "ab", 99, Worse, 0.6), best, Own("c", "cd", 82, Worse, 0.5)] };

        Assert.Equal($"Protecting the 2 nodes of \"b.txt\" {Cut}.", Headline(one));
        Assert.EndsWith($"{Cut}, 50% fewer than the best of your other sets (\"c\", with 82).", Headline(three));
        Assert.Empty(Findings(three).OnTheSet());
        Assert.DoesNotContain("search", new ChoiceText(Record(Goal.Protect, three)).Setting);
    }

    [Fact]
    public void ManyValuesOfPShareOneTableAndNameTheirWarnings()
    {
        var better = Rival("abc", 9, Better, -9);
        var odd = Point with { P = 0.5, Lambda = 2.5, Chosen = Set("axy", 90, 1), Rivals = [better] };
        var choice = Record(Goal.Protect, Point, Point, odd, Point, Point with { Enough = 2 });
        var text = new ChoiceText(choice);

        Assert.True(text.IsTabled);
        Assert.StartsWith(
            "With the 3 nodes chosen for each λ, the infections in an outbreak go from 41 at λ = 1.5 to 90 at λ = 2.5.",
            text.Overview
        );
        Assert.Equal("A set was chosen for each λ, and they have node a in common.", text.Overlap);
        Assert.StartsWith("At λ = 2.5: The search passed over the rule", Assert.Single(text.Warnings()));
        Assert.Equal(
            ["1.5", "3,800", "41 ± 1", "adaptive degree", "20% fewer (better)", "2"],
            ChoiceTables.Points(new ChoiceText(choice).Cases).Rows.Last()
        );
    }

    [Theory]
    [InlineData(200_000_000, 0.035, 2_000_000_000)]
    [InlineData(200_000_000, 0.001, 6_000_000_000)]
    [InlineData(0, 0.035, 100_000_000)]
    [InlineData(900_000_000_000_000_000, 0.035, 1_000_000_000_000_000_000)]
    public void TheNextBudgetGrowsWithHowCloseTheSetsAre(long budget, double gap, long next) =>
        Assert.Equal(
            next,
            BudgetStep.After([Case(Point with { Budget = budget, Rivals = [Rival("abd", 42, Open, gap)] })])?.Budget
        );

    [Theory]
    [InlineData(3812.3, 104, "3,800 ± 100")]
    [InlineData(41.237, 0.52, "41.2 ± 0.5")]
    [InlineData(41.237, 30, "41 ± 30")]
    [InlineData(0.0123, 0.0004, "0.0123 ± 0.0004")]
    [InlineData(1297.53, 0.3, "1,297.5 ± 0.3")]
    [InlineData(50.0000001, 1e-7, "50.0000")]
    [InlineData(0.9999999999999999, 1e-17, "1")]
    public void DigitsFollowTheError(double value, double error, string text) =>
        Assert.Equal(text, EstimateText.WithError(Estimate(value, error)));

    [Fact]
    public void NearlyAllOrNoneIsNeverRoundedToAllOrNone()
    {
        Assert.Equal("99.97%", EstimateText.Gap(0.9997, 0.01));
        Assert.Equal("100%", EstimateText.Gap(1, 0));
        Assert.Equal("under 0.04%", EstimateText.Chance(new EstimateRecord(0, 0, 0, 0.000369)));
        Assert.Equal("over 99.96%", EstimateText.Chance(new EstimateRecord(1, 0, 0.999631, 1)));
        Assert.Equal("over 98%", EstimateText.Chance(new EstimateRecord(0.995, 0.005, 0.985, 1)));
    }

    [Fact]
    public void TheUsersSetsHaveDistinctNamesThatNoRuleHas() =>
        Assert.Equal(
            ["set:degree", "set:a/plan.txt", "set:b/plan.txt", "set:degree (2)"],
            SetNames.Of(["lists/degree", "a/plan.txt", "b/plan.txt", "lists/degree"])
        );

    private static string Text(ChoiceCase at) => new ChoiceHeadline(at).Text;

    private static string Headline(ChoicePointRecord point, Goal goal = Goal.Protect) => Text(Case(point, goal));

    private static ChoiceFindings Findings(ChoicePointRecord point, Goal goal = Goal.Protect) => new(Case(point, goal));
}
