using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Compressed files, zip archives and workbooks.</summary>
public sealed class ContainerTests
{
    private static readonly string Chain = Edges(0, 60);

    public static TheoryData<string> Packers { get; } = ["bzip2", "xz", "zstd", "zip"];

    [Theory]
    [InlineData("bzip2", 1)]
    [InlineData("bzip2", 70_000)]
    [InlineData("xz", 1)]
    [InlineData("xz", 70_000)]
    [InlineData("zstd", 1)]
    [InlineData("zstd", 70_000)]
    public void EveryStreamOfACompressedFileIsRead(string packer, int step)
    {
        byte[] both = [.. Packing.With(packer, Edges(0, 30_000)), .. Packing.With(packer, Edges(30_000, 50))];

        Assert.Equal(Input.Read(Edges(0, 30_050)).Network.Spell(), Input.Read(both, step: step).Network.Spell());
    }

    [Theory]
    [MemberData(nameof(Packers))]
    public void AFileCutAnywhereIsCalledTruncated(string packer)
    {
        var whole = Pack(packer, Chain);

        Assert.All(Enumerable.Range(8, whole.Length - 8), length =>
            Assert.Contains("is truncated", Input.Refusal(() => Input.Read(whole[..length])))
        );
    }

    [Theory]
    [MemberData(nameof(Packers))]
    public void AChangedByteNeverGivesAnotherNetwork(string packer)
    {
        var (whole, right, refused) = (Pack(packer, Chain), Input.Read(Chain).Network.Spell(), 0);

        for (var at = 8; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= 4;
            try
            {
                Assert.Equal(right, Input.Read(changed).Network.Spell());
            }
            catch (InvalidInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, whole.Length / 2, whole.Length);
    }

    [Theory]
    [MemberData(nameof(Packers))]
    public void TheLimitsOnUnpackedSizeHold(string packer)
    {
        var bomb = Pack(packer, Chain + new string('\n', 1_000_000));

        Assert.Contains("200 times", Refusal(new() { FreelyUnpackedBytes = 1000 }));
        Assert.Contains("5,000 bytes", Refusal(new() { UnpackedBytes = 5000 }));
        Assert.Equal(60, Input.Read(bomb).Network.EdgeCount);

        string Refusal(ReadLimits limits) => Input.Refusal(() => Input.Read(bomb, limits: limits));
    }

    [Fact]
    public void AZipGivesItsOneDataFileWhateverPathItNames()
    {
        var file = Input.Read(Packing.Zip(("readme.html", "x"), ("__MACOSX/a/._e", "x"), ("../up/e.txt", "a b\nb c")));

        Assert.Equal("a~b|b~c", file.Network.Spell());
        Assert.Contains("from '../up/e.txt' in the archive", file.Said());
        Assert.False(Directory.Exists("../up"));
    }

    [Fact]
    public void AZipThatLeavesAChoiceOrOverfillsMemoryIsRefused()
    {
        var zip = Packing.Zip(("a.txt", Chain), ("b.txt", Chain));

        Assert.Contains("2 files ('a.txt', 'b.txt')", Input.Refusal(() => Input.Read(zip)));
        Assert.Contains("as a file", Input.Refusal(() => Input.Read(zip, limits: new() { PipedArchiveBytes = 99 })));
        Assert.Contains("no data file", Input.Refusal(() => Input.Read(Packing.Zip())));
        Assert.Contains("ods", Input.Refusal(() => Input.Read(Packing.Zip(("mimetype", ""), ("content.xml", "")))));
    }

    [Fact]
    public void NetzschleudersBundleGivesIsolatedNodesAndAttributes()
    {
        var file = Input.Read(
            Packing.Zip(
                ("edges.csv", "# source, target, weight\n0,1,2\n1,2,5\n"),
                ("nodes.csv", "# index, name, _pos\n0,Al,\"array([1., 2.])\"\n1,\"B, b\",x\n2,Cy,x\n3,Di,x\n"),
                ("gprops.csv", "# prop_name, value\nname,small\n")
            )
        );

        Assert.Equal("0~1|1~2|3", file.Network.Spell());
        Assert.Equal(["name"], file.Attributes!.Names);
        Assert.Equal(["B, b"], file.Attributes.ByLabel["1"]);
    }

    [Theory]
    [InlineData("from,to;New York,5\" disk;007,New York", "007~New York|5\" disk~New York")]
    [InlineData("Contacts in May;;from,to,note;a,b;b,c,x", "a~b|b~c")]
    [InlineData("Trips;,,May;a,a,9;,b,2;,c,0;b,a,1;,b,8;,c,3;;Source:;A survey", "a~b|b~c")]
    [InlineData(";,from,to;,a,b;,b,c", "a~b|b~c")]
    [InlineData("1.23456789012E+11,2;2,3", "2~3|2~123456789012")]
    [InlineData(",a,b,c;a,,1;b,1,,1;c,,1", "a~b|b~c")]
    public void ASheetReadsAsATable(string cells, string edges) =>
        Assert.Equal(edges, Read(new(), ("One", cells)).Network.Spell());

    [Fact]
    public void ASheetKeepsWeightsAndDirections()
    {
        var network = Read(
            new() { Weighted = true, Directed = true },
            ("One", "from,to,weight;a,b,0.25;b,a,3")
        ).Network;

        Assert.Equal((0.25, 3.0), (network.Weight(0, 1), network.Weight(1, 0)));
    }

    [Fact]
    public void TheSheetIsChosenByOptionNameOrOrder()
    {
        (string, string)[] sheets = [("Blank", ""), ("May", "a,b"), ("June", "c,d")];

        Assert.Equal("a~b", Read(new(), sheets).Network.Spell());
        Assert.Contains("--sheet 'June'", Read(new(), sheets).Said());
        Assert.Equal("c~d", Read(new() { Sheet = "june" }, sheets).Network.Spell());
        Assert.Equal("c~d", Read(new() { Sheet = "3" }, sheets).Network.Spell());
        Assert.Equal("e~f", Read(new(), [.. sheets, ("Edges", "e,f")]).Network.Spell());
        Assert.Contains("'May' or 'June'", Input.Refusal(() => Read(new() { Sheet = "July" }, sheets)));
        Assert.Contains("Leave out --sheet", Input.Refusal(() => Input.Read(Chain, new ReadSettings { Sheet = "1" })));
    }

    private static NetworkFile Read(ReadSettings settings, params (string, string)[] sheets) =>
        NetworkFile.Read(new MemoryStream(Packing.Workbook(sheets)), Input.Name, settings);

    private static byte[] Pack(string packer, string text) =>
        packer == "zip" ? Packing.Zip(("e.txt", text)) : Packing.With(packer, text);

    private static string Edges(int first, int count) =>
        string.Concat(Enumerable.Range(first, count).Select(node => $"{node} {node * 7919L % 100_003 + 1}\n"));
}
