using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>When a file that declares no directions is told of --directed.</summary>
public sealed class DirectionHintTests
{
    [Theory]
    [InlineData(100, 40, "40 of the 100 pairs are listed both ways and the rest one way only")]
    [InlineData(100_000, 50_000, "About 50% of the 100,000 pairs are listed both ways")]
    public void SomePairsBothWaysSuggestDirections(int pairs, int bothWays, string hint)
    {
        var file = Input.Read(Chain(pairs, bothWays));

        Assert.Contains(hint, file.Said());
        Assert.Contains("add --directed", file.Said());
        Assert.Empty(file.Doubts);
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(100, 100)]
    [InlineData(100_000, 100_000)]
    [InlineData(1000, 20)]
    [InlineData(1000, 998)]
    public void AllOrNoneOrAFewSlipsDoNot(int pairs, int bothWays) =>
        Assert.DoesNotContain("--directed", Input.Read(Chain(pairs, bothWays)).Said());

    [Fact]
    public void NorDoRepeatsOrAFileWhoseDirectionsAreSettled()
    {
        var chain = Chain(100, 40);
        var log = chain.Split('\n')[..^1].Select((row, at) => $"{20 * at} {row}\n");

        Assert.DoesNotContain("--directed", Input.Read(Chain(100, 0) + Chain(100, 0)).Said());
        Assert.DoesNotContain("--directed", Input.Read(chain, new ReadSettings { Directed = true }).Said());
        Assert.DoesNotContain("--directed", Input.Read("% sym unweighted\n" + chain).Said());
        Assert.DoesNotContain("--directed", Input.Read(string.Concat(log), format: "contacts").Said());
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void EveryPairBothWaysSuggestsThemOnlyByItsWeights(int back, bool isHinted)
    {
        var rows = Enumerable.Range(0, 20).Select(at => $"{at},{at + 1},2\n{at + 1},{at},{back}\n");

        var file = Input.Read("from,to,weight\n" + string.Concat(rows), new ReadSettings { Weighted = true });

        Assert.Equal(isHinted, file.Said().Contains("add --directed", StringComparison.Ordinal));
    }

    private static string Chain(int pairs, int bothWays) =>
        string.Concat(
            Enumerable.Range(1, pairs).Select(at => $"{at} {at + 1}\n" + (at <= bothWays ? $"{at + 1} {at}\n" : ""))
        );
}
