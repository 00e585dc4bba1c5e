using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Lists;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>The lists of --set, --immune and --among. The labels of a test's network are given between bars.</summary>
public sealed class ListFileTests
{
    private const string Numbers = "0|1|2|3|7|12|30";
    private const string People = "Ann|Lee|Ann Lee|Kay, Bob|Zoë|say \"hi\"|=sum|'=sum|#flu| padded|sep=x";
    private const string Chosen = "p,lambda,order,node,infections,infections_se\n";
    private const string Ward = "from,to,from_role,to_role,from_ward,to_ward\n1,2,NUR,MED,A,A\n2,3,MED,nur,A,B\n"
        + "3,4,nur,\"PAT,ICU\",B,B\n4,5,\"PAT,ICU\",NA,B,A\n";

    [Theory]
    [InlineData("12\n3\n7")]
    [InlineData("\uFEFF12 \r\n\r\n\t3\r\n7\r\n")]
    [InlineData("# nurses\n12  # the head nurse\n#30\n3\n7\n")]
    [InlineData("node\n12\n3\n7\n")]
    [InlineData("\"Node ID\"\n\"12\"\n\"3\"\n\"7\"\n")]
    [InlineData("12.0\n3.0\n7.000e+00\n")]
    [InlineData("12,\n3,\n7\n")]
    [InlineData("12,3,7")]
    [InlineData("12, 3, 7,\n")]
    [InlineData("12 3 7\n")]
    [InlineData("[12, 3, 7]\n")]
    [InlineData("[\"12\", \"3\", \"7\"]")]
    [InlineData("[12 3 7]\n")]
    [InlineData("['12', '3', '7']\n")]
    [InlineData("rank,node,id\n1,12,0\n2,3,1\n3,7,2\n,,\n")]
    [InlineData("sep=;\nscore;node\n0,5;12\n1,5;3\n2;7\n")]
    [InlineData("role\tid\nhead nurse\t12\n\t3\nMED\t7\n")]
    [InlineData("# rank node\n1 12\n2 3\n3 7\n")]
    [InlineData("12,NUR\n3,NUR\n7,MED\n")]
    [InlineData("\"\",\"x\"\n\"1\",12\n\"2\",3\n\"3\",7\n")]
    [InlineData("\"node\" \"age\"\n\"1\" 12 30\n\"2\" 3 30\n\"3\" 7 30\n")]
    [InlineData(Chosen + "0.1,1.3,0,,90,1\n0.1,1.3,1,12,50,1\n0.1,1.3,2,3,,\n0.1,1.3,3,7,2,0.1\n")]
    [InlineData("P,Lambda,Order,Node\n1,2,0,NA\n1,2,1,12\n1,2,2,3\n1,2,3,7\n")]
    public void TheUsualFormsGiveTheSameNodesInTheirOrder(string text)
    {
        Assert.Equal("12|3|7", Spelled(Numbers, text, out var doubts));
        Assert.Empty(doubts);
    }

    [Theory]
    [InlineData("Ann Lee\n", "Ann Lee")]
    [InlineData("Lee Ann\n", "Lee|Ann")]
    [InlineData("Kay, Bob\n", "Kay, Bob")]
    [InlineData("name\nKay, Bob\nAnn Lee\nsay \"hi\"\n", "Kay, Bob|Ann Lee|say \"hi\"")]
    [InlineData("\"Kay, Bob\"\n\"say \"\"hi\"\"\"\n", "Kay, Bob|say \"hi\"")]
    [InlineData("Ann Lee, Zoë\n", "Ann Lee|Zoë")]
    [InlineData("# topics\n#flu\nAnn\n", "#flu|Ann")]
    [InlineData("Zoe\u0308\nAnn\u00A0Lee\n", "Zoë|Ann Lee")]
    [InlineData("padded\n", " padded")]
    [InlineData("sep=,\n\"node\"\n\"sep=x\"\n\" padded\"\n\"'=sum\"\n", "sep=x| padded|'=sum")]
    [InlineData(Chosen + "1,2,1,'=sum,5,1\n1,2,2,''=sum,4,1\n1,2,3,\"Kay, Bob\",3,1\n", "=sum|'=sum|Kay, Bob")]
    public void LabelsMayHoldSeparatorsQuotesAndCommentMarks(string text, string expected)
    {
        Assert.Equal(expected, Spelled(People, text, out var doubts));
        Assert.Empty(doubts);
    }

    [Theory]
    [InlineData("node|a|b", "node\na\n", "node|a", "line 1: 'node' was read as a node")]
    [InlineData(Numbers, "nurses\n12\n3\n", "12|3", "line 1: 'nurses' is no node, and was taken for a header")]
    [InlineData(Numbers, ",0\n0,12\n1,3\n", "12|3", "line 1: '0' was taken for a header")]
    [InlineData(Numbers, "Week 9\nnode\n12\n3\n", "12|3", "line 1: this stands above the header")]
    [InlineData(People, "who,score\nAnn,0.5\nLee,2\n", "Ann|Lee", "line 1: 'who' is no node")]
    [InlineData("1|157|1157", "1,157\n", "1|157", "If it is the node 1157")]
    [InlineData("a| a", Chosen + "1,2,0,,9,1\n1,2,1, a,5,1\n", "a", "could also stand for ' a'")]
    public void ALineThatCouldBeMeantOtherwiseIsDoubted(string labels, string text, string expected, string doubt)
    {
        Assert.Equal(expected, Spelled(labels, text, out var doubts));
        Assert.Contains(doubt, Assert.Single(doubts));
    }

    [Theory]
    [InlineData(Numbers, "", "list.txt: the list names no node")]
    [InlineData(Numbers, "# nobody\nnode\n", "names no node")]
    [InlineData(Numbers, Chosen + "0.1,1.3,0,,90,1\n", "names no node")]
    [InlineData(Numbers, "12\n\n99\n98\n", "line 3: '99' is not a node of the network.")]
    [InlineData(Numbers, "12\n\n99\n98\n", "Also unknown: '98' (line 4).")]
    [InlineData(Numbers, "l2\n3\n", "line 1: 'l2' is not a node")]
    [InlineData(Numbers, "１２\n3\n", "line 1: '１２' is not a node of the network. Did you mean '12'?")]
    [InlineData(Numbers, "inf,NUR\n3,MED\n7,NUR\n", "line 1: 'inf' is not a node")]
    [InlineData(Numbers, ",NUR\n3,MED\n", "line 1: there is no node in column 1")]
    [InlineData(Numbers, "3\n007\n", "Did you mean '7'?")]
    [InlineData(Numbers, "3\n#N/A\n", "line 2: '#N/A' is not a node")]
    [InlineData(Numbers, "12\n3\n12.0\n", "line 3: the node '12' is already on line 1")]
    [InlineData(Numbers, "12,3,12", "line 1: the node '12' is twice on this line")]
    [InlineData(Numbers, "1,12\n2,99\n", "columns 1 and 2 could both hold the nodes")]
    [InlineData(Numbers, "id,name\n1,12\n2,3\n", "columns 1 and 2 could both hold the nodes")]
    [InlineData(Numbers, "1\n2,99\n3\n", "line 2: '2,99' is not a node of the network. Give one node a line")]
    [InlineData(Numbers, "node\n1\n2,3\n", "line 3: ")]
    [InlineData(Numbers, "node,role\n1,NUR\n,MED\n", "line 3: there is no node in column 1")]
    [InlineData(Numbers, Chosen + "0.1,1,1,12,5,1\n0.2,2,1,3,5,1\n", "other nodes at λ = 1 than at λ = 2.")]
    [InlineData(Numbers, Chosen + "0.1,1,1,3,5,1\n0.2,2,1,3,5,1\n0.3,2.50001,1,12,5,1\n", "than at λ = 2.5.")]
    [InlineData(Numbers, "p,order,node\n0.10000000000000003,1,12\n0.2,1,3\n", "at p = 0.1 than at p = 0.2.")]
    [InlineData(People, "Anne\nLee\n", "If this is a header, change it to 'node'.")]
    [InlineData(People, "Lee\nzoe\u0308\n", "Did you mean 'Zoë'?")]
    [InlineData(People, "Ann Smith\nLee Jones\n", "line 1: 'Ann Smith' is not a node")]
    [InlineData(People, "Ann\n#flue\n", "line 2: '#flue' is not a node")]
    public void AFaultIsNamedWithItsLine(string labels, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Spelled(labels, text, out _)).Message);

    [Fact]
    public void TheSameSetAtEveryPIsReadOnceInItsFirstOrder()
    {
        const string First = Chosen + "0.1,1,1,12,5,1\n0.1,1,2,3,4,1\n";
        const string Second = "0.2,2,0,,9,1\n0.2,2,1,3,5,1\n0.2,2,2,12,4,1\n";

        Assert.Equal(Spelled(Numbers, First, out _), Spelled(Numbers, First + Second, out _));
    }

    [Fact]
    public void ExcelsEncodingsAndWorkbooksAreRead()
    {
        const string Text = "node\trole\r\nZoë\tNUR\r\nAnn Lee\tMED\r\n";
        byte[][] files =
        [
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Text)],
            Input.Windows1252.GetBytes(Text),
            Packing.Workbook(("Sheet1", "node,role;Zoë,NUR;Ann Lee,MED")),
        ];

        Assert.All(files, bytes => Assert.Equal("Zoë|Ann Lee", Spelled(People, bytes, out _)));
    }

    [Theory]
    [InlineData("role=MED", null, "2")]
    [InlineData("ROLE = MED, nur", "ward", "2|3")]
    [InlineData("role=PAT,ICU", "role", "4")]
    [InlineData("5,6=B", "3,4", "3|4")]
    public void ATestFindsAnAttributeBesideThatOfTheGroups(string text, string? groupBy, string expected)
    {
        var test = AttributeTest.Parse(text)!;
        var file = Input.Read(Ward, new ReadSettings { Among = test.Attribute, GroupBy = groupBy });

        Assert.Equal(expected, string.Join('|', test.Apply(file.AmongValues!).Nodes.Select(file.Network.Label)));
        Assert.Equal(groupBy is null, file.Attributes is null);
    }

    [Fact]
    public void ATestNamesWhatItCouldHaveAskedFor()
    {
        var cells = Input.Read(Ward, new ReadSettings { Among = "role" }).AmongValues!;
        string Refusal(string values) =>
            Assert.Throws<InvalidInputException>(() => new AttributeTest("role", values).Apply(cells)).Message;

        Assert.Contains("no node has the value 'DOC'. The values are 'MED' (1 node), 'NUR'", Refusal("MED,DOC"));
        Assert.Contains("no node has the value ''", Refusal(""));
        Assert.Contains("the value 'nur'", Assert.Single(new AttributeTest("role", "NUR").Apply(cells).Doubts));
        Assert.Contains(
            "--among 'job' names no attribute of the nodes. Give 'role' (such as",
            Input.Refusal(() => Input.Read(Ward, new ReadSettings { Among = "job" }))
        );
    }

    private static string Spelled(string labels, string text, out IReadOnlyList<string> doubts) =>
        Spelled(labels, Encoding.UTF8.GetBytes(text), out doubts);

    private static string Spelled(string labels, byte[] bytes, out IReadOnlyList<string> doubts)
    {
        var all = labels.Split('|');
        var network = Network.FromEdges(all.Zip(all.Skip(1)));
        static string Unescape(string cell) => cell is ['\'', ..] && cell.Contains('=') ? cell[1..] : cell;
        using var stream = new MemoryStream(bytes);
        var list = ListFile.Read(stream, "list.txt", new NodeFinder(network.Labels, Unescape));
        doubts = list.Doubts;
        return string.Join('|', list.Nodes.Select(network.Label));
    }
}
