using System.IO.Compression;
using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Tests.Unit.Formats;

public sealed class BadInputTests
{
    private static readonly byte[] Chain = Encoding.UTF8.GetBytes(
        string.Concat(Enumerable.Range(1, 40).Select(node => $"{node} {node + 1}\n"))
    );

    [Theory]
    [InlineData("<!DOCTYPE html>\n<html lang=\"en\">", "web page")]
    [InlineData("\n<!-- x --><HTML><body>a b</body>", "web page")]
    [InlineData("404: Not Found", "error message")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1", "Git LFS")]
    [InlineData("{\n \"nodes\": []}", "JSON")]
    [InlineData("[[1, 2], [2, 3]]", "JSON")]
    [InlineData("digraph G {\na -> b\n}", "DOT")]
    [InlineData("/* made\nby hand */\n// today\ngraph {\na -- b\n}", "DOT")]
    [InlineData("// made by hand\ndigraph G {\na -> b\n}", "DOT")]
    [InlineData(">>graph6<<DQc", "graph6")]
    [InlineData("DQc\nD~{\n", "graph6")]
    [InlineData(":Fa@x^\n", "sparse6")]
    [InlineData("c note\np edge 2 1\ne 1 2", "DIMACS")]
    [InlineData("PK\u0003\u0004....edges.csv", "zip archive")]
    [InlineData("PK\u0003\u0004....[Content_Types].xml", "xlsx")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("\u00FD7zXZ\0", "xz")]
    [InlineData("1 2\n2 3\n\0\0\0\0", "line 3: this is binary")]
    public void NamesWhatWasGivenInPlaceOfANetwork(string content, string kind)
    {
        var bytes = Encoding.Latin1.GetBytes(content);

        Assert.Contains(kind, Input.Refusal(() => Input.Read(bytes)));
        Assert.Contains(kind, Input.Refusal(() => Input.Read(Input.Gzip(bytes))));
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal)]
    [InlineData(CompressionLevel.NoCompression)]
    public void GzipCutAnywhereButBetweenMembersIsRefused(CompressionLevel level)
    {
        var member = Input.Gzip(Chain, level);
        byte[] both = [.. member, .. member];

        Assert.All(Enumerable.Range(2, both.Length - 2).Where(length => length != member.Length), length =>
            Assert.Contains("gzip data", Input.Refusal(() => Input.Read(both[..length])))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void EveryMemberOfAGzipIsRead(int step)
    {
        var members = Enumerable
            .Range(0, 500)
            .SelectMany(node => Input.Gzip(Encoding.UTF8.GetBytes($"{node} {node + 1}\n")));

        Assert.Equal(500, Input.Read([.. members], step: step).Network.EdgeCount);
    }

    [Fact]
    public void ADamagedLaterMemberIsNotTakenForTheEnd() =>
        Assert.Contains(
            "damaged",
            Input.Refusal(() => Input.Read([.. Input.Gzip(Chain), 0, .. Input.Gzip(Chain)[1..]]))
        );

    [Fact]
    public void DamageIsBlamedOnGzipRatherThanOnTheLineItSpoils()
    {
        var packed = Input.Gzip(
            [.. Enumerable.Repeat(Chain, 5000).SelectMany(bytes => bytes)],
            CompressionLevel.NoCompression
        );
        packed[Array.IndexOf(packed, (byte)' ', 1000)] = (byte)'0';

        Assert.Contains("gzip data is damaged", Input.Refusal(() => Input.Read(packed)));
    }

    [Theory]
    [InlineData("1 2\n3 4\n5 6", "line 3: past the limit of 5 nodes")]
    [InlineData("1 2\n1 3\n1 4\n1 5", "line 4: past the limit of 3 edges")]
    [InlineData("1 2\n*", "line 2: the line is past the limit of 100 characters")]
    [InlineData("graph [ label \"*\" ]", "a value is past the limit of 100 characters")]
    [InlineData("<gexf><node id='*'/></gexf>", "a tag or value is past the limit")]
    [InlineData("graph [ a [ a [ a [ a [ ] ] ] ] ]", "limit of 3 levels")]
    [InlineData("<gexf><a><a><a><a/></a></a></a></gexf>", "limit of 3 levels")]
    public void InputPastALimitIsRefused(string text, string cause)
    {
        var limits = new ReadLimits
        {
            Nodes = 5,
            Edges = 3,
            LineLength = 100,
            Nesting = 3,
        };
        var expanded = text.Replace("*", new string('x', 50_000), StringComparison.Ordinal);

        Assert.Contains(cause, Input.Refusal(() => Input.Read(expanded, limits: limits)));
    }

    [Fact]
    public void GzipThatUnpacksTooFarIsRefused()
    {
        var bomb = Input.Gzip([.. Chain, .. Enumerable.Repeat((byte)'\n', 1_000_000)]);

        Assert.Equal(40, Input.Read(bomb).Network.EdgeCount);
        Assert.Contains(
            "limit of 9,999 bytes",
            Input.Refusal(() => Input.Read(bomb, limits: new() { UnpackedBytes = 9999 }))
        );
        Assert.Contains("200 times", Input.Refusal(() => Input.Read(bomb, limits: new() { FreelyUnpackedBytes = 0 })));
    }

    [Theory]
    [InlineData("*Vertices 2000000000\n*Edges\n1 2", "limit of 30,000,000 nodes")]
    [InlineData("*Vertices 99999999999999999999999\n*Edges\n1 2", "limit of 30,000,000 nodes")]
    [InlineData("*Vertices 29000000\n*Matrix\n0 1", "the matrix ends")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n9 9 9000000000\n1 2", "limit of 500,000,000 edges")]
    [InlineData(
        "%%MatrixMarket matrix coordinate pattern general\n29000000 29000000 400000000\n1 29000000",
        "ends after"
    )]
    public void AHeaderThatOnlyClaimsToBeLargeTakesNoMemory(string text, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Input.Refusal(() => Input.Read(text)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Theory]
    [InlineData("formats/absent.txt", "no such file")]
    [InlineData("absent/net.txt", "no such file")]
    [InlineData("formats", "folder")]
    public void APathThatIsNoFileIsRefused(string name, string cause)
    {
        var path = Repository.Data(name);
        var message = Assert.Throws<InvalidInputException>(() => NetworkFile.Read(path)).Message;

        Assert.StartsWith($"{path}: ", message);
        Assert.Contains(cause, message);
    }
}
