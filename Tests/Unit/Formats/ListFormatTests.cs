using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>SIF, LGL and UCINET DL.</summary>
public sealed class ListFormatTests
{
    [Theory]
    [InlineData("g1\tpp\tg2\tg3\tg4\ng2\tpd\tg3\ng4\tpp\tg5\ng6", "sif", "g1~g2|g1~g3|g1~g4|g2~g3|g4~g5|g6")]
    [InlineData("a binds b c\nc binds d\nd binds a", "sif", "a~b|a~c|a~d|c~d")]
    [InlineData("gene a\tpp\tgene b\ngene c", "sif", "gene a~gene b|gene c")]
    [InlineData("# a\nb 2\nc 5\n# b\nc 1\nd 7", "lgl", "a~b|a~c|b~c|b~d")]
    [InlineData("# 1\n2\n3\n# 4\n", "lgl", "1~2|1~3|4")]
    [InlineData("# 2019\n1 2\n2 3\n# 2020\n3 4", "edgelist", "1~2|2~3|3~4")]
    [InlineData("# 1\n1 2\n# 2\n2 3", "edgelist", "1~2|2~3")]
    [InlineData("# edges\na,b\nb,c", "edgelist", "a~b|b~c")]
    [InlineData("ab|cd\ncd|ef", "edgelist", "ab~cd|cd~ef")]
    [InlineData("DL\nN=3\nFORMAT = FULLMATRIX\nDATA:\n0 1 0\n1 0 1\n0 1 0", "dl", "1~2|2~3")]
    [InlineData("dl n=3 labels:\nn,\"b b\",data\ndata:\n0 1 0 0 0 0\n0 0 0", "dl", "b b~n|data")]
    [InlineData("dl n=3\nlabels embedded\ndata:\na b c\nc 1 0 0\nA 0 0 0\nb 0 0 0", "dl", "a~c|b")]
    [InlineData("dl n=3 format=lowerhalf diagonal=absent data:\n1\n0 1", "dl", "1~2|2~3")]
    [InlineData("dl n=3 format=upperhalf data:\n0 0 1\n0 1\n0", "dl", "1~3|2~3")]
    [InlineData("dl n=3 diagonal absent data:\n0 1\n0 0\n0 0", "dl", "1~3|2")]
    [InlineData("dl n=3 format=edgelist1\nlabels:\na, b, c\ndata:\n1 3 2.5\n1 2 0", "dl", "a~c|b")]
    [InlineData("dl n=3 format=edgelist1\nlabels embedded:\ndata:\nx y\nY z", "dl", "x~y|y~z")]
    [InlineData("dl n=4 format=nodelist1 data:\n1 2 3\n4", "dl", "1~2|1~3|4")]
    [InlineData("dl nr=1, nc=2 data:\n0 1", "dl", "column:1|column:2~row:1")]
    [InlineData("dl nr=1 nc=1 format=edgelist2 labels embedded data:\na a", "dl", "column:a~row:a")]
    [InlineData(
        "DL N=2 NM=2\nROW LABELS:\na\nb\nCOLUMN LABELS:\na\nb\nLEVEL LABELS:\nx\ny\nDATA:\n0 1 1 0\n0 0 0 0",
        "dl",
        "a~b"
    )]
    public void IsRecognisedAndRead(string text, string format, string edges)
    {
        var file = Input.Read(text);

        Assert.Equal((format, edges), (file.Summary.Format, file.Network.Spell()));
    }

    [Theory]
    [InlineData("# a\nb 2\n# b\na 0.5", 2, 0.5)]
    [InlineData("a pp b b\na pd b\nc", 2, 0)]
    [InlineData("dl n=2 data:\n0 2\n0.5 0", 2, 0.5)]
    [InlineData("dl n=2 format=edgelist1 data:\n1 2 3\n2 1", 3, 1)]
    [InlineData("dl n=2 format=lowerhalf data:\n0\n4 0", 4, 4)]
    public void KeepsWeightsAndDirections(string text, double forth, double back)
    {
        var network = Input.Read(text, new ReadSettings { Weighted = true, Directed = true }).Network;

        Assert.Equal((forth, back), (network.Weight(0, 1), network.Weight(1, 0)));
    }

    [Theory]
    [InlineData("sif", "a pp b\nc d", "line 2: 'c d' is no SIF row")]
    [InlineData("lgl", "b 2\n# a", "line 1: 'b 2' is no LGL line")]
    [InlineData("dl", "dl n=3 data:\n0 1 0\n1 0", "ends early")]
    [InlineData("dl", "dl n=2 data:\n0 1 0\n1 0 1\n0 1 0", "more cells than declared")]
    [InlineData("dl", "dl n=2\nlabels:\na b", "ends before DATA:")]
    [InlineData("dl", "dl n=2\nlabels:\na b c\ndata:\n0 1 1 0", "3 labels for 2 nodes")]
    [InlineData("dl", "dl n=2 format=edgelist1 data:\n1 3", "from 1 to 2, not '3'")]
    [InlineData("dl", "dl n=2 format=blockmatrix data:", "'blockmatrix' cannot be read")]
    [InlineData("dl", "dl n=99999999999 data:\n0 1", "past the limit")]
    public void IsRefusedWithTheCause(string format, string text, string cause) =>
        Assert.Contains(cause, Input.Refusal(() => Input.Read(text, format)));

    [Theory]
    [InlineData("# 1\n2 5\n# 2\n3 1", "--format edgelist")]
    [InlineData("dl n=2 nm=2 data:\n0 1 1 0\n0 0 0 0", "first of 2 matrices")]
    [InlineData("dl nr=2 nc=2 data:\n0 1 1 0", "write N=")]
    public void ASecondReadingIsNamed(string text, string words) =>
        Assert.Contains(words, Assert.Single(Input.Read(text).Doubts));
}
