using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

public sealed class NodeListTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();

    [Theory]
    [InlineData("id,role\n1,nurse\n2,cook\n3,nurse\n9,\"a, b\"", "role", "a, b")]
    [InlineData("age;id\n1;9\n2;1\n3;2\n3;3", "age", "1")]
    [InlineData(",person,role\n0,9.0,x\n1,1.0,y\n2,2.0,y\n3,3.0,z", "role", "x")]
    [InlineData("\"person\" \"role\"\n\"1\" 9 \"x\"\n\"2\" 1 \"y\"\n\"3\" 2 \"y\"\n\"4\" 3 \"y\"", "role", "x")]
    [InlineData("9\t5B\tM\n1\t5B\tF\n2\t4A\tF\n3\t4A\tF", "column 2|column 3", "5B|M")]
    [InlineData("who,what\nid,role\n1,a\n2,b\n3,c\n9,d", "role", "d")]
    [InlineData("id,node,x,x\n1,a,b,c\n9,d,e,f", "node 2|x|x 2", "d|e|f")]
    [InlineData("Staff in May\n\nid,role\n1,a\n2,b\n3,c\n9", "role", "")]
    public void AddsNodesAndAttributes(string list, string names, string cells)
    {
        var file = Read("1 2\n2 3", list);

        Assert.Equal(("1~2|2~3|9", 1), (file.Network.Spell(), file.Summary.IsolatedNodesKept));
        Assert.Equal(names, string.Join('|', file.Attributes!.Names));
        Assert.Equal(cells, string.Join('|', file.Attributes.ByLabel["9"]));
    }

    [Theory]
    [InlineData("New York\nLeeds\nSan Diego")]
    [InlineData("node\nSan Diego")]
    [InlineData("id\nSan Diego\nLeeds")]
    public void OneColumnMayHoldSpaces(string list)
    {
        var file = Read("from,to\nNew York,Leeds", list);

        Assert.Equal("Leeds~New York|San Diego", file.Network.Spell());
        Assert.Null(file.Attributes);
    }

    [Fact]
    public void AWorkbookGivesItsSheetOfNodes()
    {
        File.WriteAllBytes(path, Packing.Workbook(("Nodes", "id,ward;a,East;c,West"), ("Edges", "from,to;a,b")));

        var file = NetworkFile.Read(path, new ReadSettings { NodeList = path });

        Assert.Equal("a~b|c", file.Network.Spell());
        Assert.Equal(["West"], file.Attributes!.ByLabel["c"]);
    }

    [Fact]
    public void AFooterIsDoubted() => Assert.Contains("'Total'", Assert.Single(Read("1 2", "id\n1\n2\nTotal").Doubts));

    [Fact]
    public void IdsThatAreSpelledOtherwiseAreDoubted() =>
        Assert.Contains("adds '007' and lacks '7'", Read("7 100", "id\n007\n100").Doubts[0]);

    [Theory]
    [InlineData("who,role\nx,a\ny,b", "no column holds a node")]
    [InlineData("id,role\n1,a\n1,b", "line 3: the node '1' is listed again")]
    [InlineData("id,role\n1,a\n,b", "line 3: no node in column 1")]
    [InlineData("id,role\n1,a\n2,b,c", "line 3: 3 columns where the header has 2")]
    [InlineData("id,role", "only a header")]
    [InlineData("", "empty")]
    public void ABadListIsRefusedUnderItsOwnName(string list, string cause)
    {
        var message = Assert.Throws<InvalidInputException>(() => Read("1 2", list)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }

    public void Dispose() => File.Delete(path);

    private NetworkFile Read(string edges, string list)
    {
        File.WriteAllBytes(path, Encoding.UTF8.GetBytes(list));
        return Input.Read(edges, new ReadSettings { NodeList = path });
    }
}
