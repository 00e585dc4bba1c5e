using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Small files of the kinds that contact studies, line lists and movement records come in.</summary>
public sealed class FieldFileTests
{
    private const string Steps = "1,1,9,17\n1,2,7,9\n1,2,8,18\n2,1,9,12\n2,7,8,30\n3,2,7,5";
    private const string Zeros = "1 2 1\n1 3 0\n2 3 1\n3 4 0";
    private const string Stacked = ",,0\na,b,1\na,c,0\nb,c,1";
    private const string Flags = "from,to,met\na,b,TRUE\nb,c,FALSE";
    private const string Venues = "person,venue\n1,1\n1,2\n2,1\n3,2\n3,3";
    private const string Scans =
        "# timestamp,user_a,user_b,rssi\n0,0,-1,0\n0,1,-1,0\n0,2,3,-80\n0,4,-2,-88\n300,0,1,-71\n300,2,-2,-90";

    [Theory]
    [InlineData(
        "id,contactGender,contactGrade,contactId\n201,1,8,305\n201,0,8,202\n202,1,7,305\n305,0,8,410\n410,1,7,201",
        "201~202|201~305|201~410|202~305|305~410"
    )]
    [InlineData(
        "\"\",\"at\",\"sus\",\"inf\",\"network\"\n\"1\",2,14,3,1\n\"2\",2,9,3,1\n\"3\",3,21,14,1\n\"4\",5,7,9,1",
        "3~9|3~14|7~9|14~21"
    )]
    [InlineData(
        "ZZ,10,AAA,1,BBB,2,,0\nZZ,10,BBB,2,CCC,3,,0\nYY,11,AAA,1,CCC,3,,0\nYY,11,CCC,3,DDD,4,,0",
        "AAA~BBB|AAA~CCC|BBB~CCC|CCC~DDD"
    )]
    [InlineData("subject\tpredicate\tobject\nx\tbinds\ty\nx\tbinds\tz\ny\tregulates\tz", "x~y|x~z|y~z")]
    [InlineData("g1\t0.52\tg2\ng2\t-1.3\tg3\ng3\t0.07\tg1\ng3\t2.1\tg4", "g1~g2|g1~g3|g2~g3|g3~g4")]
    [InlineData(Steps, "1~9|2~7|2~8|7~8")]
    [InlineData(
        "OffCPH,OnCPH,NoOfAnimals\n12/345/6789,08/001/0042,3\n08/001/0042,31/210/0007,0",
        "08/001/0042~12/345/6789|31/210/0007"
    )]
    [InlineData("when,who,whom\n2024-03-01,al,bo\n2024-03-02,cy,di", "al~bo|cy~di")]
    [InlineData("R17,al,bo\nR52,bo,cy\nR33,cy,al", "al~bo|al~cy|bo~cy")]
    [InlineData("from_date,to_date,from_herd,to_herd\n1,2,h1,h2\n2,3,h3,h4", "h1~h2|h3~h4")]
    [InlineData("source_id,source_name,target_id,target_name\n1,al,2,bo\n2,bo,3,cy\n3,cy,1,al", "1~2|1~3|2~3")]
    [InlineData("id1,ward1,id2,ward2\n1,A,2,B\n2,B,3,A\n3,A,1,A", "1~2|1~3|2~3")]
    [InlineData("origin,destination,count\nA,B,12\nA,C,0\nB,C,0\nC,D,5", "A~B|C~D")]
    [InlineData(
        "\"\",\"Var1\",\"Var2\",\"Freq\"\n\"1\",\"a\",\"b\",1\n\"2\",\"a\",\"c\",0\n\"3\",\"b\",\"c\",1",
        "a~b|b~c"
    )]
    [InlineData("from,to,km,n_animals\na,b,0,4\nb,c,7,0", "a~b|c")]
    [InlineData("part_id,cont_id,cnt_home\na,b,0\nb,c,1", "a~b|b~c", "--weight 3")]
    [InlineData("day,from,to,n\nMon,1,2,4\nTue,2,3,1\nTotal,3,5,5", "1~2|2~3", "row of totals")]
    [InlineData("from,to,n\na,b,4\nb,c,1\nTotal,,5", "a~b|b~c", "row of totals")]
    [InlineData("100 7 51\n200 8 52\n300 9 53\n400 6 54\n500 4 55", "4~500|6~400|7~100|8~200|9~300", "--columns 2,3")]
    [InlineData("140 1 2\n160 1 5\n180 2 5\n200 2 3\n220 3 4", "1~2|1~5|2~3|2~5|3~4")]
    [InlineData("a b inf\nb c inf", "a~b|b~c")]
    [InlineData("a b 5\nb c 5.0\nc d 05", "a~b|b~c|c~d")]
    [InlineData("5 al bo\n5 cy di\n9 bo ed", "al~bo|bo~ed|cy~di")]
    [InlineData("from,to,distance\na,b,0\nb,c,7", "a~b|b~c")]
    [InlineData("infector,case_id\n,c1\nc1,c2\n,c3\nc3,c4", "c1~c2|c3~c4")]
    [InlineData("case_id,infector\nc1,\nc2,\nc3,\nc4,c1", "c1~c4|c2|c3")]
    [InlineData("\"from\",\"to\"\nNA,\"c1\"\n\"c1\",\"c2\"\nNA,\"c3\"\n\"c3\",\"c4\"", "c1~c2|c3~c4")]
    [InlineData("from,to\nNA,1\n1,2\nNA,3\n3,4", "1~2|3~4")]
    [InlineData("from,to,weight\nNA,1,NA\n1,2,3\n\\N,3,", "1~2|3")]
    [InlineData("\"from\",\"to\"\n\"NA\",\"ZA\"\nNA,\"BW\"", "BW|NA~ZA", "--missing=NA")]
    [InlineData("from,to\nNA,ZA\nZA,BW", "BW~ZA|NA~ZA", "--missing=NA")]
    [InlineData("a,b,x\nb,c,y\nc,d,\nd,a,z", "a~b|a~d|b~c|c~d")]
    [InlineData("a,b,\nb,c,\nc,d,\nd,a,z", "a~b|a~d|b~c|c~d")]
    [InlineData("source,2,3,4,5\n1,1,1,0,0\n3,0,0,1,0\n4,0,0,0,1", "1~2|1~3|3~4|4~5")]
    [InlineData("from,2,3,4,5,6,7,8,9\n1,1,1,1,1,0,0,0,0\n5,0,0,0,0,1,1,2,1", "1~2|1~3|1~4|1~5|5~6|5~7|5~8|5~9")]
    [InlineData("source,b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1", "a~b|b~c|c~d")]
    public void ReadsTheRightNetwork(string text, string network, string? doubt = null)
    {
        var file = Input.Read(text);

        Assert.Equal(network, file.Network.Spell());
        Assert.Equal(doubt is null ? 0 : 1, file.Doubts.Count);
        Assert.All(file.Doubts, said => Assert.Contains(doubt!, said));
    }

    [Theory]
    [InlineData("r7,a,b,p,q\nr3,b,c,p,r\nr9,c,a,q,r\nr4,a,c,r,p", "--columns 4,5")]
    [InlineData(Zeros, "--weight 3")]
    [InlineData(Stacked, "--weight 3")]
    [InlineData(Scans, "--missing=-2,-1")]
    [InlineData(Venues, "--two-mode")]
    [InlineData("case,infector\n1,0\n2,0\n3,1", "--missing=0")]
    [InlineData(Flags, "--weight 3")]
    [InlineData("person,1,2,3\n1,1,1,0\n2,1,0,0\n4,0,1,1", "--two-mode")]
    [InlineData("from,to\nunknown,a\nunknown,b\na,c", "--missing=unknown")]
    [InlineData("from,to\n999,1\n999,2\n1,3", "--missing=999")]
    [InlineData("from,to\nNone,a\na,b", "put it in double quotes")]
    [InlineData("from,to\nLeeds,York\nyork,Hull\nHull,Leeds", "'York' and 'york'")]
    [InlineData("from,to\nLeeds,St Ives\nSt\u00A0Ives,Hull", "'St Ives' and 'St\u00A0Ives'")]
    [InlineData("from,to\nLeeds,Zo\u00EB\nZoe\u0308,Hull", "'Zoe\u0308' and 'Zo\u00EB'")]
    [InlineData("from,to\nal,bo\n\uFF42\uFF4F,cy", "'bo' and")]
    [InlineData("from,to\nal,bo\nbo.,cy", "'bo' and 'bo.'")]
    [InlineData("from,to\n007,8\n7,9", "'7' and '007'")]
    [InlineData("hero,pal\nAnn,Bob\nBob,Cyd", "--columns 'hero,pal'")]
    public void ASecondReadingIsADoubt(string text, string option)
    {
        var file = Input.Read(text);

        Assert.Contains(option, Assert.Single(file.Doubts));
        Assert.Contains(file.Doubts[0], file.Notices);
    }

    [Fact]
    public void TheOptionOfADoubtGivesTheOtherReading()
    {
        Assert.Equal((5, 4, 0), Size(Steps, new() { Columns = "2,3" }));
        Assert.Equal((4, 2, 0), Size(Zeros, new() { Weight = "3" }));
        Assert.Equal((3, 2, 0), Size(Stacked, new() { Weight = "3" }));
        Assert.Equal((3, 1, 0), Size(Flags, new() { Weight = "3" }));
        Assert.Equal((5, 2, 0), Size(Scans, new() { Missing = "-1,-2" }));
        Assert.Equal((6, 5, 0), Size(Venues, new() { TwoMode = true }));
        Assert.Equal((6, 5, 0), Size("person,1,2,3\n1,1,1,0\n2,1,0,0\n4,0,1,1", new() { TwoMode = true }));
    }

    [Theory]
    [InlineData("New York Los Angeles {}\nNew York San Diego {}\nSan Diego Las Vegas {}", "labels hold spaces")]
    [InlineData("h1,m1,h2,m2\nE,2,E,4\nF,2,F,4", "('h1', 'h2')")]
    [InlineData("r7,s,a,b,p,q\nr3,t,b,c,p,r\nr9,u,c,a,q,r\nr4,v,a,c,r,p", "--columns 3,4 or --columns 5,6")]
    [InlineData("a,b,c\nb,c,\nc,d,a", "--format adjlist")]
    public void WhereNoReadingIsBestTheFileIsRefused(string text, string cause) =>
        Assert.Contains(cause, Input.Refusal(() => Input.Read(text)));

    [Theory]
    [InlineData("a b 7\nb c 2\na b 3", null, "--weight rows")]
    [InlineData("a,b,1,5\nb,c,2,25", null, "decimal comma")]
    [InlineData("a,b,1,5\nb,c,2,25", "3", "decimal comma")]
    [InlineData("from,to,cattle,sheep\na,b,1,5", null, "--weight 3 or --weight 4")]
    public void DoubtfulWeightsAreDoubts(string text, string? weight, string doubt) =>
        Assert.Contains(
            doubt,
            Assert.Single(Input.Read(text, new ReadSettings { Weighted = true, Weight = weight }).Doubts)
        );

    [Fact]
    public void RowsCanBeCountedInPlaceOfALoneNumber() =>
        Assert.Equal(3, Input.Read("a b 7\nb c 2\na b 3", new ReadSettings { Weight = "rows" }).Network.TotalWeight);

    [Theory]
    [InlineData("a b 0.1\nb a 0.7\nb c 0.5", 0.8, "a~b|c")]
    [InlineData("100 1 2\n120 2 1\n140 2 3\n160 1 2", 3, "1~2|3")]
    [InlineData("a b 2\nb a 2\nb c 3\nc b 3", 3, "a|b~c")]
    public void WeakPairsAreDroppedOnceTheirRowsAreAddedUp(string text, double least, string network)
    {
        foreach (var weighted in new[] { false, true })
        {
            var file = Input.Read(text, new ReadSettings { MinWeight = least, Weighted = weighted });

            Assert.Equal(
                (network, weighted, 1),
                (file.Network.Spell(), file.Network.IsWeighted, file.Summary.WeakEdgesDropped)
            );
        }
    }

    [Fact]
    public void TheLeastWeightOfAnUnweightedNetworkNamesItsColumn()
    {
        const string Text = "from,to,km,minutes\na,b,9,2\nb,c,1,20\nb,c,1,20";
        var settings = new ReadSettings { MinWeight = 2.5 };

        var network = Input.Read(Text, settings with { MinWeightColumn = "minutes" }).Network;

        Assert.Equal(("a|b~c", false), (network.Spell(), network.IsWeighted));
        Assert.Contains("--min-weight 3=2.5 or --min-weight 4=2.5", Input.Refusal(() => Input.Read(Text, settings)));
        Assert.Equal(
            "a|b~c",
            Input.Read(Text, new ReadSettings { MinWeight = 2, MinWeightColumn = "rows" }).Network.Spell()
        );
    }

    [Theory]
    [InlineData(0, "above 0")]
    [InlineData(double.NaN, "above 0")]
    [InlineData(9, "the heaviest has 2")]
    public void AnUnusableLeastWeightIsRefused(double least, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InvalidInputException>(() => Input.Read("a b 2", new ReadSettings { MinWeight = least }))
                .Message
        );

    [Fact]
    public void PlaceholdersAndZerosAreFoundAtTheEndOfALongNumericFile()
    {
        var text = string.Concat(Enumerable.Range(1, 30_000).Select(id => $"{id} {id + 1} 1\n")) + "0 5 1\n7 9 0\n";

        Assert.Contains("line 30002", Assert.Single(Input.Read(text).Doubts));
        Assert.Equal((30_001, 30_000, 0), Size(text, new() { Missing = "0", Weight = "3" }));
    }

    [Fact]
    public void ValuesBelowTheFirstRowsDecideTheColumns()
    {
        // For 8,000 rows one reporter names others, so the two columns share no id at first.
        var random = new Random(3);
        var rows = Enumerable
            .Range(0, 40_000)
            .Select(row => (From: row < 8000 ? 500 : 501 + random.Next(99), To: 501 + random.Next(99)))
            .Where(row => row.From != row.To)
            .Select(row => $"{row.From},{random.Next(1, 9)},{row.To}");

        var file = Input.Read(string.Join('\n', rows));

        Assert.Equal(("1,3", 100, 0), (file.Summary.Columns, file.Network.NodeCount, file.Doubts.Count));
    }

    [Fact]
    public void ASmallSharedPoolDoesNotOutbidTwoKindsOfNode()
    {
        var random = new Random(4);
        var rows = Enumerable
            .Range(0, 900)
            .Select(_ => $"u{random.Next(500)},i{random.Next(500)},{random.Next(5) + 1},{random.Next(5) + 1}");

        var file = Input.Read(string.Join('\n', rows));

        Assert.Equal(("1,2", 0), (file.Summary.Columns, file.Doubts.Count));
    }

    /// <summary>Two columns of ids, shuffled among a reference, a day, a grade, a count and a distance.</summary>
    [Fact]
    public void NodesAreFoundWhereverTheyStand() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var random = new Random(seed);
            var (people, prefix) = (random.Next(40, 150), seed % 2 == 0 ? "" : "p");
            var order = Enumerable.Range(0, 7).ToArray();
            random.Shuffle(order);
            var rows = Enumerable
                .Range(0, 600)
                .Select(row =>
                {
                    var from = random.Next(people);
                    string[] cells =
                    [
                        $"{prefix}{from}",
                        $"{prefix}{(from + random.Next(1, people)) % people}",
                        $"{70_000 + random.Next(20_000)}",
                        $"{row / 30}",
                        $"{random.Next(7, 10)}",
                        $"{1 + (int)(-4 * Math.Log(1 - random.NextDouble()))}",
                        $"{random.Next(9)}.5",
                    ];
                    return string.Join(',', order.Select(column => cells[column]));
                });

            var ends = order.Index().Where(column => column.Item < 2).Select(column => column.Index + 1);
            Assert.Equal(string.Join(',', ends), Input.Read(string.Join('\n', rows)).Summary.Columns);
        });

    private static (int Nodes, int Edges, int Doubts) Size(string text, ReadSettings settings)
    {
        var file = Input.Read(text, settings);
        return (file.Network.NodeCount, file.Network.EdgeCount, file.Doubts.Count);
    }
}
