using Spreaders.Core;

namespace Spreaders.Tests.Unit.Formats;

public sealed class TableTests
{
    [Theory]
    [InlineData("1,2\n2,3")]
    [InlineData("1|2\n2|3")]
    [InlineData("1\t2\n2 3")]
    [InlineData("1 2\n2\t3")]
    [InlineData("1\t\t2\n2\t3")]
    [InlineData("  1   2 \n  2   3 # last")]
    [InlineData("// made by hand\n1 2\n% note\n2 3")]
    [InlineData("1 2 0,5\n2 3 1,5")]
    [InlineData("1;2;0,5\n2;3;1,5")]
    [InlineData("1,2,a;b\n2,3,c;d")]
    [InlineData("1 2\ta\n2 3\tb")]
    [InlineData("1 2 0.5\n2 3")]
    [InlineData("1 2 close friend\n2 3 kin")]
    [InlineData("1 2 {}\n2 3 {'weight': 2, 'kind': 'a b'}")]
    [InlineData("1,2,{}\n2,3,{'weight': 2, 'kind': 'a'}")]
    [InlineData("1.000000000000000000e+00 2.000000000000000000e+00\n2.0 3")]
    [InlineData("hero pal\n1 2\n2 3")]
    [InlineData("My small test network\n1 2\n2 3")]
    [InlineData("Karate club\nsource target\n1 2\n2 3")]
    [InlineData("# from Paris to Lyon\n1 2 9 9\n2 3 9 9")]
    [InlineData("# timestamp,user_a,user_b,rssi\n0,1,2,-80\n0,2,3,-70")]
    [InlineData("#,from,to\n7,1,2\n8,2,3")]
    [InlineData(",0,1\n0,1,2\n1,2,3")]
    [InlineData(" source target\n0 1 2\n1 2 3")]
    [InlineData("\"V1\" \"V2\"\n\"4\" 1 2\n\"9\" 2 3")]
    [InlineData("Id,Weight,Target,Source\n7,1,2,1\n8,1,3,2")]
    [InlineData("edge_id,source_id,target_id\n7,1,2\n8,2,3")]
    [InlineData("POST\tSOURCE_FORUM\tTARGET_FORUM\nx\t1\t2\ny\t2\t3")]
    [InlineData("# time, source, target, note\n5,1,2,\n6,2,3,")]
    [InlineData(",contact_time,day,id1,id2\n0,0,1,1,2\n1,20,1,2,3")]
    [InlineData("t\ti\tj\tDateTime\n1560396500\t1\t2\t13/06/2019 05:28\n1560396520\t2\t3\t13/06/2019 05:28")]
    [InlineData("time,hero,pal\n5,1,2\n6,2,3")]
    [InlineData("1385982020 1 2 MP MP\n1385982020 2 3 MP PC")]
    [InlineData("2024-03-01T09:00,1,2\n2024-03-01T09:05,2,3")]
    [InlineData("2024-03-01 09:00 1 2\n2024-03-01 09:05 2 3")]
    [InlineData("1 2 1082040961\n2 3 1082155839")]
    [InlineData("1 pp 2\n2 pp 3")]
    [InlineData("3 3 2\n1 2\n2 3")]
    [InlineData("3 3 2\n1 2 0.5\n2 3 0.5")]
    [InlineData("3 2\n1 2 0.5\n2 3 0.5")]
    [InlineData("% sym unweighted\n1,2\n2,3")]
    [InlineData("% sym unweighted\n1 2 0 55\n2 3 0 56")]
    public void ReadsThePathOfThree(string text)
    {
        var file = Input.Read(text);

        Assert.Equal(
            ("1~2|2~3", 0, 0),
            (file.Network.Spell(), file.Summary.SelfLoopsDropped, file.Summary.RepeatsMerged)
        );
    }

    [Theory]
    [InlineData("007 7\n7 +7", "7~+7|7~007", "edge list")]
    [InlineData("1.1 1.10\n1.0 1", "1~1.0|1.1~1.10", "edge list")]
    [InlineData("99999 1e+05\n100000 3", "3~100000|99999~100000", "whole numbers")]
    [InlineData("n1 n2\nn3 n4", "n1~n2|n3~n4", "--columns 'n1,n2'")]
    [InlineData("node1,node2\nnode3,node4", "node1~node2|node3~node4", "--columns")]
    [InlineData("i j\nk l", "i~j|k~l", "--columns")]
    [InlineData("Person,Friend\nAl,Bo", "Al~Bo", "--format headerless")]
    [InlineData("source a\nsource target", "a~source|source~target", "edge list")]
    [InlineData("0,1\nAl,Bo\nBo,Cy", "Al~Bo|Bo~Cy", "header")]
    [InlineData("0,1\n1,2", "0~1|1~2", "pandas")]
    [InlineData("0,a,b\n1,b,c", "a~b|b~c", "--columns 1,2")]
    [InlineData("from,to\n#a,#b\n%c,#a\n# note, this", "#a~#b|#a~%c", "read as an edge")]
    [InlineData("a b\n#c d", "a~b", "skipped as a comment")]
    [InlineData("5\" disk,a\n3\" disk,a", "3\" disk~a|5\" disk~a", "commas")]
    [InlineData("\"New York\" \"a \\\"b\\\" c\"", "New York~a \"b\" c", "spaces")]
    [InlineData("(0, 0) (0, 1) {'weight': 0}\n(0, 1) (1, 1) {}", "(0, 0)|(0, 1)~(1, 1)", "zero-weight")]
    [InlineData("Ash, J.;Birch, K.", "Ash, J.~Birch, K.", "sep=,")]
    [InlineData("a \e[31mb", "\e[31mb~a", "edge list")]
    [InlineData("from,to\na,NA\nb,c", "a|b~c", "1 row with no partner")]
    [InlineData("1 2\n2 3\nTotal 5", "1~2|2~3|5~Total", "'Total' on line 3")]
    [InlineData("#REF!,2\n2,3", "2~3|2~#REF!", "missing value")]
    [InlineData("a b\nc d\nhead tail", "a~b|c~d|head~tail", "edge list")]
    [InlineData("NA 1 2\n20 2 3\n40 1 3\n60 1 2\n80 2 3", "1~2|1~3|2~3", "contact list")]
    [InlineData("from,to,weight\na,b,-1", "a~b", "negative weight")]
    [InlineData("Source,Target,Type\na,b,Directed\nb,c,Undirected", "a~b|b~c", "1 direction ignored")]
    [InlineData("# source, target, weight\n0,1,0\n1,2,3", "0|1~2", "zero-weight")]
    [InlineData("# Nodes: 9 Edges: 9\n1 2", "1~2", "states 9 nodes and 9 edges")]
    [InlineData("% bip unweighted\n1 1\n2 1", "left:1~right:1|left:2~right:1", "two-mode")]
    [InlineData("% asym posweighted\n% 5 3 3\n1 2 1\n2 3 0", "1~2|3", "states 3 nodes and 5 edges")]
    [InlineData("3 2\n1 2\n1 3", "1~2|1~3|2~3", "if it counts the nodes and edges")]
    [InlineData("1 2 5\n2 3 1\n3 1 2", "1~2|1~3|2~3", "--format matrix")]
    [InlineData(
        "#x\n# GMT Mon Mar 11\n# \n(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)",
        "(0, 0)~(0, 1)|(0, 0)~(1, 0)",
        "list"
    )]
    [InlineData(";A;B;C\nA;0;0,5;0\nB;0;0;1\nC;0;0;0", "A~B|B~C", "2 directions ignored, 1 weight ignored")]
    [InlineData("Title\nname,A,B,C\nC,,1,-\nA,-,1,\nB,1,NA,1", "A~B|B~C", "2 repeats merged")]
    [InlineData("A B C\nA 0 1 0\nB 1 0 1\nC 0 1 0", "A~B|B~C", "matrix")]
    [InlineData("A,B,C\n0,1,0\n1,0,1\n0,1,0", "A~B|B~C", "matrix")]
    [InlineData("A,0,1,0\nB,1,0,1\nC,0,1,0", "A~B|B~C", "matrix")]
    [InlineData("7,0,1,0\n8,1,0,1\n9,0,1,0", "7~8|8~9", "matrix")]
    [InlineData(",0,1,2\n0,False,True,False\n1,True,False,True\n2,False,True,False", "0~1|1~2", "matrix")]
    [InlineData(",X7,a.b,c\n7,0,1,0\na b,1,0,1\nc,0,1,0", "7~a b|a b~c", "matrix")]
    public void ReadsAndSaysWhatItChose(string text, string network, string notice)
    {
        var file = Input.Read(text);

        Assert.Equal(network, file.Network.Spell());
        Assert.Contains(notice, file.Said());
    }

    [Theory]
    [InlineData("0 1 1\n1 0 1\n1 1 0", "edgelist", null, "0~1")]
    [InlineData("from to\na b", "headerless", null, "a~b|from~to")]
    [InlineData("a;b\nb;c;d\ne", "ADJLIST", null, "a~b|b~c|b~d|e")]
    [InlineData("1 1 2\n2 2 3", "contacts", null, "1~2|2~3")]
    [InlineData("1 2\n0 0", "matrix", null, "1~2")]
    [InlineData(",x,y\na,1,0\nb,1,1", "matrix", null, "column:x~row:a|column:x~row:b|column:y~row:b")]
    [InlineData("hero,age,pal\na,3,b", null, "Hero, pal", "a~b")]
    [InlineData("from,to,via\na,b,c", null, "1,3", "a~c")]
    [InlineData("a b c\nb c", null, "1,2", "a~b|b~c")]
    public void OptionsGiveTheOtherReading(string text, string? format, string? columns, string network) =>
        Assert.Equal(network, Input.Read(text, format, columns).Network.Spell());

    [Theory]
    [InlineData("1 2 3 4\n2 3\n3 4", "line 1: 4 columns")]
    [InlineData("Lima Quito\nNew York Lima\nQuito Cali", "line 2: 3 columns")]
    [InlineData("from,to\nAsh, J.,Birch\nBirch,Cedar", "line 2: 3 columns")]
    [InlineData("a;b\nb;c;d", "--format adjlist")]
    [InlineData("from,to\na,b\nc", "line 3: no node in column 2")]
    [InlineData("from,to\r\n\"a,b\r\nc,d", "line 2: a quote is not closed")]
    [InlineData("from,to\n\"a,b\nc,d\ne\"f,g", "line 2: a quote is not closed")]
    [InlineData("from,to\n1.23457E+11,1.23458E+11", "rounded by a spreadsheet")]
    [InlineData("Id,Label\n1,Al\n2,Bo", "table of nodes")]
    [InlineData(",x,y\na,1,0\nb,1,1", "--format matrix")]
    [InlineData("0 1 1 0\n1 0 1 0\n1 1 0 1", "ends after 3 rows")]
    [InlineData(",A,B,C\nA,0,1,0\nB,1,0\nC,0,1,0", "line 3: 3 cells where a row of the matrix has 4")]
    [InlineData(",A,B,C\nA,0,1,0\nB,1,0,1\nD,0,1,0", "line 4: the row label 'D'")]
    [InlineData(",A,B,C\nA,0,1,0\nB,1,0,?\nC,0,1,0", "line 3: the cell '?'")]
    [InlineData(",A,B,C\nA,0,1,0\nB,1,0,1\nC,0,1,0\nTotal,1,2,1", "line 5: the row label 'Total'")]
    [InlineData("A,B,C,\n0,1,0,A\n1,0,1,B\n0,1,0,C", "--format edgelist")]
    [InlineData("from,to\n", "no edges")]
    [InlineData("1 1\n2 2", "no edges other than self-loops")]
    [InlineData("# nothing\n", "only comments")]
    public void Refuses(string text, string cause) => Assert.Contains(cause, Input.Refusal(() => Input.Read(text)));

    [Theory]
    [InlineData("csv", null, "edgelist")]
    [InlineData(null, "1", "two different columns")]
    [InlineData(null, "0,1", "from 1")]
    [InlineData(null, "2,2", "two different columns")]
    [InlineData(null, "1,99999999999", "two different columns")]
    [InlineData(null, "1,3", "no node in column 3")]
    [InlineData(null, "from,who", "'who'")]
    [InlineData("gml", "1,2", "Leave out --columns")]
    public void RefusesBadOptions(string? format, string? columns, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Input.Read("from,to\na,b", format, columns)).Message
        );

    [Fact]
    public void ALateSpaceAmongTabsStillSeparatesNumbers()
    {
        var rows = Enumerable.Range(0, 6000).Select(node => $"{node}\t{node + 1}").Append("0 6000");

        Assert.Equal(6001, Input.Read(string.Join('\n', rows)).Network.EdgeCount);
    }

    [Theory]
    [InlineData(0, 1, 30)]
    [InlineData(31_220, 20, 3)]
    [InlineData(1_385_982_020, 20, 10_000)]
    public void FindsTheTimesOfALongContactList(int start, int step, int rowsPerTime)
    {
        var random = new Random(start);
        var rows = Enumerable
            .Range(0, 8000)
            .Select(row => (Time: start + row / rowsPerTime * step, From: random.Next(60)))
            .Select(row => $"{row.Time} {row.From} {(row.From + random.Next(1, 60)) % 60}");

        var file = Input.Read(string.Join('\n', rows));
        Assert.Equal(("contacts", "2,3", 60), (file.Summary.Format, file.Summary.Columns, file.Network.NodeCount));
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(1, 200)]
    [InlineData(20, 200)]
    public void TakesNoSortedWeightedListForContacts(int idStep, int largestWeight)
    {
        var random = new Random(largestWeight);
        var rows = Enumerable
            .Range(0, 2000)
            .Select(row => $"{row / 10 * idStep} {random.Next(200) * idStep} {random.Next(largestWeight)}");

        Assert.Equal("1,2", Input.Read(string.Join('\n', rows)).Summary.Columns);
    }
}
