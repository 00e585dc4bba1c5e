using System.Text;
using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>Recognises files that are given by mistake, and says what they are. Many would parse as edges.</summary>
internal static class UnsupportedFormats
{
    private const string Unpack = "Unpack it and give the file inside.";
    private const string SaveAsCsv = "Save the table as CSV or as plain xlsx.";
    private const string UnpackOnce = "Unpack it once.";
    private const string Export = "Export the network as an edge list, GraphML or GML.";
    private const string Download = "Download the raw data file again.";

    // Matched against the first bytes, read as Latin-1.
    private static readonly (string Pattern, string Kind, string Remedy)[] Binary =
    [
        (
            @"PK\x03\x04.*(\[Content_Types\]|xl/|_rels/|docProps/|opendocument)",
            "a packed spreadsheet or office document (xlsx, ods)",
            UnpackOnce
        ),
        (@"PK(\x03\x04|\x05\x06)", "a zip archive inside a packed file", UnpackOnce),
        (@"\xD0\xCF\x11\xE0", "an old (xls) or password-protected Excel workbook", SaveAsCsv),
        (@"BZh[1-9](1AY&SY|\x17rE)", "a bzip2 (bz2) file inside a packed file", UnpackOnce),
        (@"\xFD7zXZ", "an xz file inside a packed file", UnpackOnce),
        (@"\x28\xB5\x2F\xFD", "a Zstandard (zst) file inside a packed file", UnpackOnce),
        (@"7z\xBC\xAF|Rar!\x1A", "a 7z or RAR archive", Unpack),
        (@".{257}ustar(\x00|  \x00)", "a tar archive", Unpack),
        (@"\x1F\x8B", "a gzip file inside a packed file", UnpackOnce),
        (@"%PDF-\d", "a PDF document", Download),
        (@"\x89PNG|\xFF\xD8\xFF|GIF8[79]a", "an image", Download),
        (
            @"\x93NUMPY|\x89HDF|MATLAB \d\.\d MAT|PAR1\x15|SQLite format 3\x00|RD[XA]\d\n|\x80[\x02-\x05]"
                + @"|\xE2\x9B\xBE gt",
            "a binary data file",
            "Export it as text, such as CSV."
        ),
    ];

    // Matched against the text after any comments.
    private static readonly (string Pattern, string Kind, string Remedy)[] Textual =
    [
        (@"(<[?!][^>]*>\s*){0,20}<(!doctype\s+html|(html|head|body)[\s>])", "a web page (HTML)", Download),
        (
            @"([45]\d\d:? )?(not found|forbidden|unauthorized|access denied|bad gateway|too many requests)\s*\z",
            "a web server's error message",
            Download
        ),
        (@"version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with git lfs pull."),
        (@"\{\s*(""[^""]*""\s*:|\}\s*\z)|\[\s*([\[{""]|-?\d+\s*,|\]\s*\z)", "JSON", Export),
        (@"\{\\rtf", "rich text (RTF)", "Save it as plain text."),
        (
            @"(?>(/\*(?s:.*?)\*/|//.*)\s*){0,50}(strict\s+)?(di)?graph(\s+(""[^""]*""|\w+))?\s*\{",
            "a Graphviz DOT file",
            Export
        ),
        (@">>(graph6|sparse6|digraph6)<<", "a graph6 or sparse6 file", Export),
        (
            @"(?![\w|\s]*\|[\w|\s]*\z)(?-i:(?>[:&]?[?-~]{2,}(\r?\n|\r|\z))+)\s*\z",
            "a graph6 or sparse6 file, or a list of words",
            Export
        ),
        (@"nodedef>", "a GDF file", Export),
        (@"(c([ \t][^\r\n]*)?[\r\n]+)*p (edge|col|sp|max|min) +\d+ +\d+", "a DIMACS file", Export),
        (@"LEDA\.GRAPH|\(tlp ", "a LEDA or Tulip file", Export),
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> head, string name) =>
        Refuse(Encoding.Latin1.GetString(head), Binary, RegexOptions.Singleline, name, line: 0);

    public static void RefuseText(ReadOnlySpan<char> body, string name) =>
        Refuse(body.ToString(), Textual, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, name, line: 1);

    private static void Refuse(string head, (string, string, string)[] kinds, RegexOptions how, string name, int line)
    {
        foreach (var (pattern, kind, remedy) in kinds)
        {
            if (new Regex($@"\A(?:{pattern})", how).IsMatch(head))
            {
                throw Phrase.Error(name, line, $"this is {kind}, not a format that can be read. {remedy}");
            }
        }
    }
}
