using System.Globalization;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>From the hub of a star of three leaves at p = ½, the size is 1 + Binomial(3, ½).</summary>
public sealed class SirTests : InProcessTests
{
    private static readonly string[] WordsOfSis = ["endemic", "die out", "cut-off", "thinning", "lifespan", "1 − b"];

    public SirTests() => Here.Write("star.txt", "hub a\nhub b\nhub c\n");

    // Seeded. By the normal law, other seeds would fail at most once in 180, nearly always by within_noise.
    [Fact]
    public async Task ARunGivesSizesAndMajorOutbreaksAndNothingOfSis()
    {
        var child = await Here.Run("run star.txt --model sir --p 0.5 --major 3 --runs 4000");

        var hub = Here.Csv("results/nodes.csv").First();
        double Cell(string name) => double.Parse(hub[name], CultureInfo.InvariantCulture);
        Assert.Equal("hub", hub["node"]);
        Assert.All(["b", "b_low", "b_high", "duration", "duration_se"], name => Assert.Empty(hub[name]));
        Assert.Equal(2.5, Cell("size"), 4 * Math.Sqrt(0.75 / 4000));
        Assert.Equal(0.5, Cell("major"), 4 * Math.Sqrt(0.25 / 4000));
        Assert.InRange(Cell("major"), Cell("major_low"), Cell("major_high"));
        Assert.Equal(2.5, Cell("message_size"), 1e-9);
        Assert.All(Here.Csv("results/distributions.csv"), row => Assert.Equal("size", row["observable"]));

        var point = Here.Json("results/run.json")["results"]![0]!;
        Assert.All(["b", "duration", "thinning"], key => Assert.Null(point[key]));
        Assert.Equal((3, Cell("major")), ((int)point["major_size"]!, (double)point["top"]![0]!["major"]!));
        Assert.True((bool)point["agreement"]!["theories"]!["message"]!["size"]!["within_noise"]!);

        Assert.Contains("major (at least 3 nodes)", child.Output);
        Assert.All(WordsOfSis, word => Assert.DoesNotContain(word, child.Output));
        var report = Here.Read("results/report.html");
        Assert.Contains("Distribution of the size", report);
        Assert.DoesNotContain("endemic", report);
        await Here.Run("report results");
        Assert.Equal(report, Here.Read("results/report.html"));
    }

    [Fact]
    public async Task TheoryAloneRanksByFinalSize()
    {
        var child = await Here.Run("theory star.txt --model sir --p 0.5");

        Assert.Contains(
            "node hub is the top spreader: an outbreak that starts there reaches 2.500 nodes",
            child.Output
        );
        Assert.All(WordsOfSis, word => Assert.DoesNotContain(word, child.Output));
        Assert.Contains("mean final size (nodes)", Here.Read("results/report.html"));
    }
}
