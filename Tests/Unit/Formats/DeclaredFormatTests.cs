namespace Spreaders.Tests.Unit.Formats;

/// <summary>Matrix Market, Pajek, GML, GraphML and GEXF: the formats that say what they are.</summary>
public sealed class DeclaredFormatTests
{
    private const string Market = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("%MatrixMarket matrix coordinate pattern symmetric \n3 3 1\n2 1", "1~2|3", "1 isolated node kept")]
    [InlineData(Market + "coordinate real general\n3 3 2\n1 2 .5\n2 3 0", "1~2|3", "1 direction ignored")]
    [InlineData(Market + "coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0 0", "1~2|3", "zero-weight")]
    [InlineData(Market + "coordinate pattern general\n1 2 1\n1 1", "column:1~row:1|column:2", "two-mode")]
    [InlineData(Market + "array real general\n2 2\n0\n1\n0\n0", "1~2", "Matrix Market")]
    [InlineData(Market + "array real skew-symmetric\n3 3\n0\n1\n2", "1~3|2~3", "1 weight ignored")]
    [InlineData("*Vertices 3\n1 \"A\"\n2 \"A\"\n3 \"A (1)\"\n*Edges\n1 2", "A (1)|A (1) (1)~A (2)", "share a label")]
    [InlineData("*Vertices 3\n1 x\n2 x\n3 x\n*Edges\n1 2", "1~2|3", "named by their ids")]
    [InlineData("*Vertices 3\n1 \"2\"\n*Edges\n1 2\n2 3", "3~2 (2)|2 (1)~2 (2)", "share a label")]
    [InlineData("*Network n\n*vertices 3\n*Arcs :1 \"x\"\n1 2 0\n*Arcslist\n3 1 2", "1~3|2~3", "2 directions")]
    [InlineData("*Vertices 3 1\n*Matrix\n1 1", "1~2|1~3", "two-mode")]
    [InlineData("*Vertices 3\n*Matrix\n0 1\n0 0 0 1\n0 0 0", "1~2|2~3", "Pajek")]
    [InlineData("*Vertices 2\n*Edges\n1 2 c Red\n*Partition p\n*Vertices 2\n7\n7", "1~2", "Pajek")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n*Network two\n*Vertices 9", "1~2", "first network")]
    [InlineData(
        "graph[edge[source 1 target 2]node[id 1 label\"a&#38;b\"]node[id 2]directed 1]",
        "2~a&b",
        "1 direction"
    )]
    [InlineData("# c\ngraph [ edge [ source 1 target 2 value 0 ] edge [ source 2 target 3 ] ]", "1|2~3", "zero-weight")]
    [InlineData(
        "graph [ node [ id 1 label \"x ]\" ] node [ id 2 label \"x ]\" ] edge [ source 1 target 2 ] ]",
        "x ] (1)~x ] (2)",
        "share a label"
    )]
    [InlineData(
        """
            <graphml><key id="w" for="edge" attr.name="weight"><default>0</default></key><graph edgedefault="directed">
            <node id="a"><graph><node id="b"/></graph></node><node id="c"/><edge source="a" target="b"/>
            <edge source="b" target="c"><data key="w">2</data></edge></graph></graphml>
            """,
        "a|b~c",
        "1 direction ignored, 1 weight ignored, 1 zero-weight"
    )]
    [InlineData(
        """

            <?xml version="1.0"?><!-- <gexf> --><!DOCTYPE graphml SYSTEM "absent.dtd"><graphml xmlns:y="y"><graph>
            <node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>Al<y:Model/></y:NodeLabel></y:ShapeNode></data></node>
            <node id="n1"/><edge source="n0" target="n1"/></graph><graph/></graphml>
            """,
        "Al~n1",
        "first of 2 graphs"
    )]
    [InlineData(
        """
            <gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/></attributes><nodes>
            <node id="a"><nodes><node id="b"/></nodes></node><node id="c"/></nodes><edges>
            <edge source="a" target="b"><attvalues><attvalue for="0" value="0"/></attvalues></edge>
            <edge source="b" target="c" type="directed" weight="2"/></edges></graph></gexf>
            """,
        "a|b~c",
        "1 direction ignored, 1 weight ignored, 1 zero-weight"
    )]
    public void ReadsAndSaysWhatItDid(string text, string network, string notice)
    {
        var file = Input.Read(text);

        Assert.Equal(network, file.Network.Spell());
        Assert.Contains(notice, file.Said());
    }

    [Theory]
    [InlineData(Market + "coordinate pattern general\n3 3 2\n1 2\n", "line 3: the file ends after 1 of the 2 entries")]
    [InlineData(Market + "coordinate pattern general\n3 3 1\n1 2\n2 3", "line 4: more entries")]
    [InlineData(Market + "coordinate pattern general\n3 3 1\n0 2", "line 3: the index '0'")]
    [InlineData(Market + "coordinate real general\n3 3 1\n1 2 x", "line 3: the value 'x'")]
    [InlineData(Market + "coordinate pattern general\n1 2\n2 3", "line 2: expected the size line")]
    [InlineData("*Vertices 2\n*Edges\n1 3", "line 3: expected a vertex from 1 to 2")]
    [InlineData("*Vertices 2\n1 a\n1 b", "line 3: vertex 1 is listed twice")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n1", "3 of its 4 cells")]
    [InlineData("*Edges\n1 2", "line 1: *Edges comes before *Vertices")]
    [InlineData("graph [\nedge [ source 1 target 2 ]\n", "line 3: the file ends before")]
    [InlineData("graph [\rnode [ id 1 ]\redge [ source 1 target 2 ] ]", "line 3: an edge names '2'")]
    [InlineData("graph [\r\nnode [ id 1 ]\r\nnode [ id 1 ] ]", "line 3: a second node has the id '1'")]
    [InlineData("<graphml><graph>\n<edge source='a' target='b'/>\n</graphml>", "line 3: malformed XML")]
    [InlineData("<gexf><edge source='a' target='b'/>", "line 1: malformed XML")]
    [InlineData("<graphml><graph>\n<edge source='a'/></graph></graphml>", "line 2: <edge> has no target")]
    [InlineData("<graphml><graph><hyperedge/></graph></graphml>", "hyperedges")]
    [InlineData("<?xml version='1.0'?><svg/>", "neither GraphML nor GEXF")]
    public void Refuses(string text, string cause) => Assert.Contains(cause, Input.Refusal(() => Input.Read(text)));

    [Fact]
    public void AnExternalEntityIsNeverResolved()
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "private");
            var text = $"""
                <!DOCTYPE graphml [<!ENTITY outside SYSTEM "{new Uri(path)}">]>
                <graphml><key id="label"/><graph><node id="a"><data key="label">&outside;</data></node>
                <node id="b"/><edge source="a" target="b"/></graph></graphml>
                """;

            Assert.Contains("undeclared entity 'outside'", Input.Refusal(() => Input.Read(text)));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
