using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>The names that --format takes, and the marks by which a file declares its own format.</summary>
internal static partial class FormatName
{
    public const string EdgeList = "edgelist";
    public const string Headerless = "headerless";
    public const string Contacts = "contacts";
    public const string Konect = "konect";
    public const string AdjacencyList = "adjlist";
    public const string Matrix = "matrix";
    public const string MatrixMarket = "mtx";
    public const string Pajek = "pajek";
    public const string Gml = "gml";
    public const string GraphML = "graphml";
    public const string Gexf = "gexf";
    public const string Sif = "sif";
    public const string Lgl = "lgl";
    public const string Dl = "dl";

    public static IReadOnlyList<string> All { get; } =
    [
        EdgeList,
        Headerless,
        Contacts,
        Konect,
        AdjacencyList,
        Matrix,
        MatrixMarket,
        Pajek,
        Gml,
        GraphML,
        Gexf,
        Sif,
        Lgl,
        Dl,
    ];

    public static string Parse(string name) =>
        All.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"--format {Phrase.Quote(name)} is not known. Use one of {string.Join(", ", All)}."
        );

    public static bool HasNodeColumns(string format) => format is EdgeList or Headerless or Contacts or Konect;

    /// <summary>The format that the text declares, or null for a table, whose kind its rows must show.</summary>
    public static string? Recognise(TextSource source)
    {
        var body = source.Peek().Text.AsSpan().TrimStart();
        while (RowReader.IsComment(body))
        {
            if (MatrixMarketBanner().IsMatch(body))
            {
                return MatrixMarket;
            }

            var lineEnd = body.IndexOfAny('\r', '\n');
            body = lineEnd >= 0 ? body[lineEnd..].TrimStart() : [];
        }

        // No format opens with a line of bare numbers, and trying the patterns takes tens of milliseconds.
        if (body.TrimStart("0123456789 \t,;") is ['\r' or '\n', ..])
        {
            return null;
        }

        UnsupportedFormats.RefuseText(body, source.Name);
        return body switch
        {
            _ when PajekSection().IsMatch(body) => Pajek,
            _ when DlOpening().IsMatch(body) => Dl,
            _ when GmlOpening().IsMatch(body) => Gml,
            _ when XmlOpening().IsMatch(body) => XmlFormat(body, source),
            _ => null,
        };
    }

    private static string XmlFormat(ReadOnlySpan<char> text, TextSource source) =>
        XmlRoot().Match(text.ToString()).Groups["root"].Value.ToLowerInvariant() switch
        {
            GraphML => GraphML,
            Gexf => Gexf,
            _ => throw source.Error(1, "this is XML, but neither GraphML nor GEXF. Export the network as one of them."),
        };

    [GeneratedRegex(@"\A%+ *Matrix ?Market\s+(matrix|vector)", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixMarketBanner();

    [GeneratedRegex(
        @"\A\* ?(vertices|network|arcs|edges|arcslist|edgeslist|partition)(\s|\z)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PajekSection();

    [GeneratedRegex(
        @"\Adl[\s,]+((n[rcm]?|format)\s*=|n[rcm]?[\s,]+\d+\s(?s:.*)\bdata\s*:|labels\s+embedded)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DlOpening();

    // Any keys with plain values, such as Creator and Version, may stand before the graph.
    [GeneratedRegex("""\A(?>[a-z]\w*\s+("[^"]*"|[\d.]+)\s+){0,20}graph\s*\[""", RegexOptions.IgnoreCase)]
    private static partial Regex GmlOpening();

    [GeneratedRegex(@"\A<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf)[\s>]|\w+\s+xmlns)", RegexOptions.IgnoreCase)]
    private static partial Regex XmlOpening();

    [GeneratedRegex(@"\A(?>\s+|<!--.*?-->|<[?!][^>]*>|\]>)*<(\w+:)?(?<root>\w+)", RegexOptions.Singleline)]
    private static partial Regex XmlRoot();
}
