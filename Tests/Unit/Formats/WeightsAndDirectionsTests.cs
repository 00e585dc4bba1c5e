using System.Globalization;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Options are spelled "d" for directed, "w" for weighted and "=COLUMN" for a chosen weight.</summary>
public sealed class WeightsAndDirectionsTests
{
    private const string Market = "%%MatrixMarket matrix ";
    private const string Gml = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n";
    private const string GraphML =
        "<graphml><key id='k' for='edge' attr.name='weight'/>"
        + "<key id='c' for='edge' attr.name='Count' attr.type='int'><default>7</default></key>"
        + "<graph edgedefault='directed'><edge source='a' target='b'><data key='k'>2</data></edge>\n";
    private const string Gexf =
        "<gexf><graph><attributes class='edge'><attribute id='9' title='count' type='integer'/></attributes>\n";

    [Theory]
    [InlineData("a b\nb a\nb c\nb c", "d", "a>b b>a b>c", "1 repeat merged.")]
    [InlineData("1 2\n3 2\n4 4", "d", "1>2 3>2", "1 isolated node kept")]
    [InlineData("target,source\na,b", "d", "b>a", ", directed.")]
    [InlineData("Source,Target,Type\na,b,Directed\nb,c,Undirected", "d", "a>b b>c c>b", "an arc each way")]
    [InlineData("# Undirected graph\n1 2\n2 3", "d", "1~2 2~3", "--directed changes nothing")]
    [InlineData("% sym unweighted\n1 2\n2 3", "d", "1~2 2~3", "--directed changes nothing")]
    [InlineData("% asym positive\n1 2 3 900\n1 2 1 901\n2 1 5 902", "dw", "1>2:4 2>1:5", "column 3")]
    [InlineData("% bip unweighted\n1 1", "d", "left:1~right:1", "--directed changes nothing")]
    [InlineData("a b 2\nb a 3\nb c .5\nc d 0", "w", "a~b:5 b~c:0.5", "in either direction")]
    [InlineData("a b 2\nb a 2\nb c 1e-9\nc b 1e-9", "w", "a~b:2 b~c:1E-09", "each counts once")]
    [InlineData("a b 2\nb a 2\nb c 3", "w", "a~b:4 b~c:3", "added up")]
    [InlineData("1 2 0.1\n2 3 1000000000\n3 4 0.25\n", "w", "1~2:0.1 2~3:1000000000 3~4:0.25", "column 3")]
    [InlineData("from,to,km,weight\na,b,9,2", "w", "a~b:2", "column 4 ('weight')")]
    [InlineData("from,to,km,weight\na,b,9,0", "=KM", "a~b:9", "column 3 ('km')")]
    [InlineData("from,to,km,n\na,b,9,2", "w", "a~b:2", "column 4 ('n')")]
    [InlineData("from,to,km,kg\na,b,9,2", "w", "a~b:1", "--weight 'km' or 'kg'")]
    [InlineData(",from,to,case_id,year,n\n0,a,b,7,2020,2", "w", "a~b:2", "column 6")]
    [InlineData("from,to,time\na,b,5\na,b,9", "w", "a~b:2", "--weight 'time'")]
    [InlineData("1 2 1082040961\n1 2 1082155839\n2 3 1082414391", "w", "1~2:2 2~3:1", "--weight '3'")]
    [InlineData("100 1 2\n120 2 1\n140 2 3\n160 1 2\n", "w", "1~2:3 2~3:1", "1 for each time")]
    [InlineData("from;to;n\na;b;1,234\nb;c;0,5", "w", "a~b:1.234 b~c:0.5", "column 3")]
    [InlineData("from,to,n\na,b,1.234\nb,c,853", "w", "a~b:1.234 b~c:853", "point groups thousands")]
    [InlineData("1 2 0,5\n2 3 1,25\n", "w", "1~2:0.5 2~3:1.25", "column 3")]
    [InlineData("a b {'weight': np.float64(2.5), 'n': 4}", "w", "a~b:2.5", "attribute 'weight'")]
    [InlineData("a b {'weight': 2.5, 'n': 4}", "=n", "a~b:4", "attribute 'n'")]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,2.5\nc,0,2.5,0", "w", "a~b:1 b~c:2.5", "each counts once")]
    [InlineData(",a,b,c\na,0,1,0\nb,3,0,2.5\nc,0,NA,0", "dw", "a>b:1 b>a:3 b>c:2.5", "matrix")]
    [InlineData(Market + "coordinate real general\n3 3 2\n1 2 .5\n3 2 4", "dw", "1>2:0.5 3>2:4", "directed, weighted")]
    [InlineData(Market + "coordinate real symmetric\n2 2 1\n2 1 .5", "dw", "1~2:0.5", "changes nothing")]
    [InlineData(Market + "array real general\n2 2\n0\n1\n3\n0", "dw", "1>2:3 2>1:1", "Matrix Market")]
    [InlineData("*Vertices 3\n*Arcs\n1 2 c Blue\n*Edges\n2 3 4", "dw", "1>2:1 2>3:4 3>2:4", "default of 1")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n2 0", "dw", "1>2:1 2>1:2", "Pajek")]
    [InlineData(Gml + "edge [ source 2 target 1 value 3 ] directed 1 ]", "dw", "2>1:3", "attribute 'value'")]
    [InlineData(Gml + "edge [ source 2 target 1 weight 3 n 4 ] ]", "d=n", "1~2:4", "changes nothing")]
    [InlineData(GraphML + "</graph></graphml>", "dw", "a>b:2", "attribute 'weight'")]
    [InlineData(
        GraphML + "<edge source='b' target='c' directed='false'><data key='c'>3</data></edge></graph></graphml>",
        "d=count",
        "a>b:7 b>c:3 c>b:3",
        "an arc each way"
    )]
    [InlineData(
        Gexf + "<edge source='a' target='b' type='directed'/><edge source='b' target='c' weight='2'/></graph></gexf>",
        "dw",
        "a>b:1 b>c:2 c>b:2",
        "default of 1"
    )]
    [InlineData(
        Gexf
            + "<edge source='a' target='b' weight='9'><attvalue for='9' value='2'/><attvalue for='9' value='3'/>"
            + "</edge></graph></gexf>",
        "=count",
        "a~b:5",
        "attribute 'count'"
    )]
    public void AFileGivesItsArcsAndWeights(string text, string options, string arcs, string notice)
    {
        var file = Read(text, options);

        Assert.Equal(arcs, Spell(file.Network));
        Assert.Contains(notice, file.Said());
    }

    [Theory]
    [InlineData("1 2 1\n2 3 4\n3 4 -1\n4 5 1", "w", "line 3: the weight '-1' in column 3 is negative")]
    [InlineData("a b 1\nb c inf", "w", "line 2: the weight 'inf' in column 3 is infinite")]
    [InlineData("a b 1\nb c 1e999", "w", "line 2: .* is infinite")]
    [InlineData("from,to,n\na,b,1\nb,c,NA", "w", "line 3: .* is missing")]
    [InlineData("from,to,weight\na,b,\nb,c,", "w", "line 2: .* is missing")]
    [InlineData("1 2\n2 3\n3 4 2\n4 5\n", "w", "line 1: .* is missing")]
    [InlineData("from,to,n\na,b,1\nb,c,many", "w", "line 3: .* not a plain number")]
    [InlineData("a b {}\nb c {'weight': 2}", "w", "line 1: the weight is missing")]
    [InlineData("from,to,n\na,b,3\nb,c,\"1,234\"", "w", "line 3: .* could be 1.234 or 1234")]
    [InlineData("from;to;n\n1;2;853\n2;3;1.250\n", "w", "line 3: .* could be 1.250 or 1250")]
    [InlineData("from;to;n\n1;2;0,5\n2;3;4\n3;4;1.234\n", "w", "line 4: .* another decimal mark")]
    [InlineData("from,to,weight\n5,2,1,5\n2,3,2,5\n", "w", "line 2: .* split the weight '1,5'")]
    [InlineData("1,2,3\n2,3,1,5\n3,4,2\n", "=3", "line 2: .* split the weight '1,5'")]
    [InlineData("a b 1e308\nb c 1e308", "w", "add up to more")]
    [InlineData("from,to,n\na,b,1", "=count", "names no column.* 'n'")]
    [InlineData("from,to,n\na,b,1", "=2", "a column of nodes")]
    [InlineData("100 1 2\n120 2 1\n140 2 3\n160 1 2", "=1", "the column of times")]
    [InlineData(",a,b\na,0,-1\nb,1,0", "w", "line 2: .* negative")]
    [InlineData(",a,b\na,0,1\nb,1,0", "=3", "Use --weighted")]
    [InlineData(Market + "coordinate real general\n2 2 1\n1 2 -3", "w", "line 3: .* negative")]
    [InlineData(Market + "coordinate real skew-symmetric\n2 2 1\n2 1 3", "w", "no positive weights")]
    [InlineData("*Vertices 2\n*Edges\n1 2 NaN c Blue", "w", "line 3: .* missing")]
    [InlineData(Gml + "edge [ weight -2\nsource 1 target 2\n] ]", "w", "line 2: .* negative")]
    [InlineData(Gml + "edge [ source 1 target 2 n 4 ] ]", "=count", "Give --weight 'n'")]
    [InlineData(GraphML + "<edge source='b' target='c'/></graph></graphml>", "w", "line 2: the weight is missing")]
    [InlineData(Gexf + "<edge source='a' target='b' weight='INF'/></graph></gexf>", "w", "line 2: .* infinite")]
    public void ABadWeightIsRefusedWithItsLine(string text, string options, string message) =>
        Assert.Matches(message, Input.Refusal(() => Read(text, options)));

    [Theory]
    [InlineData("from,to,hours\na,b,2", "--weighted would take column 3 ('hours')")]
    [InlineData("100 1 2\n120 2 1\n140 2 3\n160 1 2", "--weighted would count the contacts")]
    [InlineData("% asym unweighted\n1 2", "--directed would use the directions")]
    public void TheNoticeNamesTheOptionThatWouldUseMore(string text, string hint) =>
        Assert.Contains(hint, Input.Read(text).Notices[0]);

    [Fact]
    public void RisingTimesOfRepeatedPairsAreNoWeights()
    {
        var log = string.Concat(Enumerable.Range(0, 30).Select(time => $"a b{time % 2} {7 * time}\n"));

        Assert.Equal("a~b0:15 a~b1:15", Spell(Read(log, "w").Network));
    }

    [Theory]
    [InlineData("w")]
    [InlineData("dw")]
    public void ALongNumericFileGivesTheNetworkOfItsRows(string options)
    {
        var random = new Random(5);
        var edges = Enumerable
            .Range(0, 20_000)
            .Select(_ => (From: $"{random.Next(150)}", To: $"{random.Next(150)}", Weight: random.Next(900) / 7.0))
            .ToArray();
        var text = string.Concat(edges.Select(e => FormattableString.Invariant($"{e.From} {e.To} {e.Weight:R}\n")));

        Assert.Equal(Spell(Network.FromEdges(edges, directed: options == "dw")), Spell(Read(text, options).Network));
    }

    private static NetworkFile Read(string text, string options)
    {
        var parts = options.Split('=');
        return Input.Read(
            text,
            new ReadSettings
            {
                Directed = parts[0].Contains('d'),
                Weighted = parts[0].Contains('w'),
                Weight = parts.ElementAtOrDefault(1),
            }
        );
    }

    private static string Spell(Network network) =>
        string.Join(
            ' ',
            from node in Enumerable.Range(0, network.NodeCount)
            from other in network.Neighbours(node).ToArray()
            where network.IsDirected || other > node
            let weight = network.IsWeighted
                ? ":" + network.Weight(node, other).ToString(CultureInfo.InvariantCulture)
                : ""
            select $"{network.Label(node)}{(network.IsDirected ? '>' : '~')}{network.Label(other)}{weight}"
        );
}
