namespace Spreaders.Tests.Unit.Formats;

/// <summary>Small files as people type them, each of which some other tool misreads.</summary>
public sealed class TypedFileTests
{
    private const string Contacts = "140 31 15\n160 15 22\n160 31 22\n180 31 15";

    [Theory]
    [InlineData("1 2", "1~2", "edge list")]
    [InlineData("0 0\n0 1", "0~1", "1 self-loop dropped")]
    [InlineData("a x#1\na x#2", "a~x#1|a~x#2", "edge list")]
    [InlineData("7 90000000000\n7 8", "7~8|7~90000000000", "edge list")]
    [InlineData("Source,Target\n\"Ash, J.\",Birch\nBirch,Cedar", "Ash, J.~Birch|Birch~Cedar", "'Source', 'Target'")]
    [InlineData("New York\tLos Angeles\nNew York\tLima", "Lima~New York|Los Angeles~New York", "tabs")]
    [InlineData("source,target,weight\na,b,1\na,c,0", "a~b|c", "1 weight ignored, 1 zero-weight edge dropped")]
    [InlineData("1 2 0\n2 3 -1", "1~2|2~3", "columns 1 and 2 of 3")]
    [InlineData("a b\nb a\na b", "a~b", "2 repeats merged")]
    [InlineData("0 1 1\n1 0 1\n1 1 0", "1~2|1~3|2~3", "--format edgelist")]
    [InlineData(Contacts, "15~22|15~31|22~31", "--columns 1,2")]
    [InlineData("source,target\n=1+1,</script><b>x", "</script><b>x~=1+1", "edge list")]
    public void GivesTheRightNetworkAndSaysHow(string text, string network, string notice)
    {
        var file = Input.Read(text);

        Assert.Equal(network, file.Network.Spell());
        Assert.Contains(notice, file.Said());
    }

    [Fact]
    public void ASpreadsheetWithTitleSemicolonsAndACodePageKeepsItsLabels()
    {
        var file = Input.Read(
            Input.Windows1252.GetBytes("Ward contacts, March\n\nfrom;to;weight\nZoë;Åke;0,5\nÅke;Li;1,5")
        );

        Assert.Equal("Li~Åke|Zoë~Åke", file.Network.Spell());
        Assert.Equal(("Windows-1252", 2), (file.Summary.Encoding, file.Summary.WeightsIgnored));
    }

    [Fact]
    public void ColumnsPickTheNodesOfAContactList() =>
        Assert.Equal("15~22|15~31|22~31", Input.Read(Contacts, columns: "2,3").Network.Spell());

    [Fact]
    public void AShortLineIsRefusedByNumber() =>
        Assert.Contains("line 2:", Input.Refusal(() => Input.Read("a b\nc\nd e")));

    [Fact]
    public void AnEmptyFileHasNoEdges() => Assert.Contains("no edges", Input.Refusal(() => Input.Read("")));
}
