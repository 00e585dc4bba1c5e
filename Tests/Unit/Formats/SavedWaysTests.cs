using System.Text;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>The fixtures hold one network in every format. It must survive every way of saving them.</summary>
public sealed class SavedWaysTests
{
    private const string Named = "Li~Noor|Li~Zoë|Li~Åke|Noor~Omar|Zoë~Åke";
    private const string Numbered = "1~2|1~5|2~3|2~5|3~4";

    public static TheoryData<string> Fixtures => [.. Input.Fixtures];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void EncodingLineEndsAndGzipChangeNothing(string fixture)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Input.Windows1252];
        string[] lineEnds = ["\n", "\r\n", "\r"];
        var ways =
            from encoding in encodings
            from lineEnd in lineEnds
            let text = Input.Fixture(fixture).ReplaceLineEndings(lineEnd)
            from ending in new[] { text, text.TrimEnd(), text + lineEnd + lineEnd }
            from mark in new[] { [], encoding.GetPreamble() }
            let bytes = mark.Concat(encoding.GetBytes(ending)).ToArray()
            from saved in new[] { bytes, Input.Gzip(bytes) }
            select saved;

        var expected = fixture.StartsWith("named", StringComparison.Ordinal) ? Named : Numbered;
        Assert.All(ways, bytes => Assert.Equal(expected, Input.Read(bytes).Network.Spell()));
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void TheReportedFormatAndColumnsReadTheSameWhenGiven(string fixture)
    {
        var found = Input.Read(Input.Fixture(fixture));
        var forced = Input.Read(Input.Fixture(fixture), found.Summary.Format, found.Summary.Columns);

        Assert.Equal(found.Summary, forced.Summary);
        Assert.Equal(found.Network.Spell(), forced.Network.Spell());
    }

    [Theory]
    [InlineData("sep=;\nfrom;to\na,x;b\nb;c")]
    [InlineData("from,to,,\n\"a,x\",b,,\n,,,\nb,c,,\n,,,")]
    [InlineData("Contacts;;\n;;\nfrom;to;weight\na,x;b;1\nb;c;")]
    [InlineData(",,\n,from,to\n,\"a,x\",b\n,b,c")]
    [InlineData(";a,x;b\n;b;c")]
    [InlineData("\"from\",\"to\",\"note\"\n\"a,x\",\"b\",\"two\nlines, \"\"quoted\"\"\"\n\"b\",\"c\",\"\"")]
    [InlineData("from , to\n \"a,x\" , b \nb\u00A0, c")]
    [InlineData("from\tto\n\"a,x\"\tb\n\uFEFFfrom\tto\nb\tc\n\u001A")]
    public void SpreadsheetHabitsChangeNothing(string text) =>
        Assert.Equal("a,x~b|b~c", Input.Read(text).Network.Spell());

    [Theory]
    [InlineData(65533)]
    [InlineData(65534)]
    [InlineData(65535)]
    [InlineData(300_000)]
    public void TheFirstAccentMayComeLateOrStraddleABlock(int offset)
    {
        var text = new string('#', offset - 3) + "\na ë\nb €";

        Assert.Equal("a~ë|b~€", Input.Read(text).Network.Spell());
        Assert.Equal("a~ë|b~€", Input.Read(Input.Windows1252.GetBytes(text)).Network.Spell());
    }

    [Fact]
    public void MixedEncodingsAreRefused()
    {
        byte[] bytes = [.. "Zoë Åke\n"u8, .. Input.Windows1252.GetBytes("Zoë Li\n")];

        Assert.Contains("line 2: the text is UTF-8", Input.Refusal(() => Input.Read(bytes)));
    }

    [Fact]
    public void XmlMayDeclareItsCodePage()
    {
        const string Text = """
            <?xml version="1.0" encoding="ISO-8859-2"?>
            <graphml><graph><edge source="Łódź" target="a"/></graph></graphml>
            """;

        var bytes = CodePagesEncodingProvider.Instance.GetEncoding("ISO-8859-2")!.GetBytes(Text);
        Assert.Equal("a~Łódź", Input.Read(bytes).Network.Spell());
    }
}
