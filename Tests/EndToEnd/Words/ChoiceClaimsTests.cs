using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Choosing;
using static Spreaders.Core.Choosing.SetStanding;
using static Spreaders.Tests.EndToEnd.Words.Choices;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>The words of a choice claim no more than its figures show.</summary>
public sealed class ChoiceClaimsTests
{
    [Theory]
    [InlineData(1092, true)]
    [InlineData(45, false)]
    public void TheFirstNodesBeatTheWholeSetOnlyBeyondTheNoise(double first, bool isClear)
    {
        var chosen = Point.Chosen! with { Curve = [new(1, Estimate(first, 2)), new(2, Estimate(40, 2))] };
        var findings = new ChoiceFindings(Case(Point with { Chosen = chosen, Enough = 1 }, Goal.Spread));

        const string Better = "Fewer nodes do better: starting from node a alone gives 1,092 infections, against 41";
        const string Enough = "Fewer nodes would be enough: node a alone gives at least 95% as many infections as all";
        Assert.Equal(isClear, findings.Warnings().Any(text => text.Contains(Better)));
        Assert.Equal(!isClear, findings.OnTheSet().Any(text => text.Contains(Enough)));
    }

    [Theory]
    [InlineData(Worse, 0.1, "")]
    [InlineData(Tied, 0.0, " A single draw of nodes (\"random\", with 45) ties with the chosen set")]
    public void ARandomDrawIsNoUsualRuleAndIsNamedUnlessItIsWorse(SetStanding standing, double gap, string more)
    {
        var draw = Rival("xyz", 45, standing, gap) with { Name = "random" };

        var text = Headline(Point with { Rivals = [draw, .. Point.Rivals] });

        Assert.StartsWith(Headline(Point) + more, text);
        Assert.Equal(standing != Worse, text.Contains("random"));
    }

    [Theory]
    [InlineData("abc", 41, Tied, "43). All the usual rules pick the same nodes.")]
    [InlineData("abd", 51, Worse, "43). The usual rules \"degree\" and \"NetShield\" pick the same nodes.")]
    [InlineData("abd", 40, Tied, "1%. The usual rules \"degree\" and \"NetShield\" pick the same nodes as the search.")]
    public void EveryRuleThatPicksTheChosenNodesIsNamed(string nodes, double mean, SetStanding standing, string end)
    {
        var same = Rival("cba", 41, Tied, 0);
        SetRecord[] agreeing = [same with { Name = "degree" }, same with { Name = "netshield" }];

        Assert.EndsWith(end, Headline(Point with { Rivals = [.. agreeing, Rival(nodes, mean, standing, 0)] }));
    }

    [Fact]
    public void AGainOverTheBestRuleNeedsAGainOverEveryRule()
    {
        var open = Rival("xyz", 52, Open, 0.02) with { Name = "degree" };

        Assert.Contains("cannot yet be told", Headline(Point with { Rivals = [.. Point.Rivals, open] }));
    }

    [Fact]
    public void TwoBoundsOnAChanceAreNotSetAgainstEachOther()
    {
        var point = Point with
        {
            Lambda = 0,
            Chosen = Point.Chosen! with { EndemicOrMajor = new(0, 0, 0, 0.00002), LambdaLeft = 0 },
            Nobody = Point.Nobody with { EndemicOrMajor = new(0, 0, 0, 0.0003) },
        };

        Assert.Equal(
            "No simulated outbreak became endemic, with the set or with nobody protected: the chance is under 0.03% "
                + "either way.",
            new ChoiceFindings(Case(point)).OtherMeasures()
        );
    }

    [Fact]
    public void TheTableSaysWhoseGapItIsAndWhetherItIsGood()
    {
        var own = Point with { Chosen = null, Rivals = [], OwnSets = [Own("a.txt", "ab", 41, null, null)] };
        var beaten = Point with { Rivals = [Rival("abd", 44, Better, -0.07)] };

        Assert.Contains("your set has", ChoiceTables.Sets(Case(own)).Header);
        Assert.Contains("7.0% fewer (worse)", ChoiceTables.Sets(Case(beaten, Goal.Spread)).Rows.Last());
    }

    [Theory]
    [InlineData("a.txt", 1, "the one node that --among a.txt allows.")]
    [InlineData("4,5=PAT", 29, "the 29 nodes that --among 4,5=PAT allows.")]
    public void ALimitOnTheChoiceReadsWellForAFileAndForATest(string source, int nodes, string end) =>
        Assert.EndsWith(end, new ChoiceText(Record(Goal.Protect, Point) with { Among = new(source, nodes) }).Among);

    [Fact]
    public void AMeanFarAboveTheOtherHasNoDecimals() =>
        Assert.Contains("from 5,067 infections to 41", Headline(Point with { Nobody = Set("", 5067, 0.3, Worse, 1) }));

    [Theory]
    [InlineData("spreaders choose - --to watch", true)]
    [InlineData("spreaders run - --p 0.1", true)]
    [InlineData("spreaders choose web.txt --to watch", false)]
    public void APipedNetworkMustBePipedAgain(string command, bool isPiped) =>
        Assert.Equal(isPiped, NextStepText.Piping(Records.Run with { Command = command }) is not null);

    private static string Headline(ChoicePointRecord point) => new ChoiceHeadline(Case(point)).Text;
}
