using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>The fast path for text labels against the general one, which any --missing word forces.</summary>
public sealed class TextRowTests
{
    private static readonly string[] OddLabels =
    [
        "NA",
        "\"NA\"",
        "None",
        "<NA>",
        "-",
        "",
        "\"\"",
        " pad",
        "pad\u00A0",
        "\" in \"",
        "\"a,b\"",
        "\"a\"\"b\"",
        "#tag",
        "a#b",
        "(0,1)",
        "5\"",
        "007",
        "12",
        "from",
        "été",
        "\uFEFFp1",
        "a\\",
        "\"a\\\"",
        "{}",
        "//x",
        "#N/A",
        "a b",
    ];

    [Theory]
    [InlineData(",", "from,to")]
    [InlineData(",", "from,to,weight")]
    [InlineData("\t", "from\tto\tscore")]
    [InlineData(";", "from;to;type")]
    [InlineData(" ", "from to")]
    [InlineData(" ", "from to weight")]
    public void BothPathsGiveTheSameNetworkNoticesAndRefusals(string mark, string header)
    {
        var random = new Random(5);
        string[] thirds = header.EndsWith("type", StringComparison.Ordinal)
            ? ["Directed", "Undirected"]
            : ["2", "0", "0.5"];
        var read = 0;
        foreach (var odd in OddLabels)
        {
            string Label() => random.Next(2) == 0 ? $"p{random.Next(40)}" : $"\"person {random.Next(40)}\"";
            string Row(string from, string to) =>
                string.Join(mark, new[] { from, to, thirds[random.Next(thirds.Length)] }[..header.Split(mark).Length]);
            string[] Plain(int count) => [.. Enumerable.Range(0, count).Select(_ => Row(Label(), Label()))];
            string[] lines =
            [
                header,
                .. Plain(140),
                Row(odd, Label()),
                .. Plain(3),
                header,
                Row(Label(), odd),
                .. Plain(3),
            ];
            var text = string.Join(random.Next(2) == 0 ? "\n" : "\r\n", lines);
            var settings = new ReadSettings { Weighted = random.Next(2) == 0, Directed = random.Next(2) == 0 };

            var fast = Outcome(text, settings);

            Assert.Equal(Outcome(text, settings with { Missing = "unused" }), fast);
            read += fast.Contains("Read as", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.InRange(read, OddLabels.Length / 2, OddLabels.Length);
    }

    [Fact]
    public void TextLabelsAreInOrdinalOrder()
    {
        var random = new Random(2);
        string Prefix() => new('x', 300 * random.Next(2));
        string[] labels =
        [
            .. Enumerable
                .Range(0, 5000)
                .Select(_ => Prefix() + random.GetString("\0ab\u8000\uFFFF", random.Next(11)))
                .Distinct(),
        ];

        var network = Network.FromEdges(labels.Zip(labels[1..]));

        Assert.Equal(
            labels.Order(StringComparer.Ordinal),
            Enumerable.Range(0, network.NodeCount).Select(network.Label)
        );
    }

    private static string Outcome(string text, ReadSettings settings)
    {
        try
        {
            var file = Input.Read(text, settings);
            return NetworkCodec.Hash(file.Network) + file.Said();
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Message;
        }
    }
}
