using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>The comments above a table, and what SNAP, KONECT, NetworkX and Excel declare there.</summary>
internal sealed partial class Preamble
{
    private const int CommentsSearched = 50;

    private readonly List<string> comments = [];

    /// <summary>From Excel's line "sep=;".</summary>
    public char? Separator { get; private set; }

    /// <summary>The comment right above the rows, which may be their header.</summary>
    public (string Text, long Line)? LastComment { get; private set; }

    /// <summary>That comment without its marks. Empty if there is none.</summary>
    public string BareComment => LastComment?.Text.TrimStart('#', '%', '/', ' ') ?? "";

    /// <summary>KONECT's sym, asym or bip, and its kind of weight.</summary>
    public (string Kind, string Weights)? Konect =>
        Search(KonectBanner()) is { } match ? (match.Groups[1].Value, match.Groups[2].Value) : null;

    /// <summary>Null if the comments do not say.</summary>
    public bool? IsDirected =>
        Konect?.Kind == "asym" || Search(SnapDirected()) is not null ? true
        : Konect is not null || Search(SnapUndirected()) is not null ? false
        : null;

    public bool IsNetworkXAdjacencyList => comments.Count > 1 && NetworkXStamp().IsMatch(comments[1]);

    /// <summary>KONECT states the edges and then the nodes of each side; SNAP, the nodes and then the edges.</summary>
    public (long Nodes, long Edges)? StatedSize()
    {
        if (Konect is var (kind, _) && Search(KonectSize()) is { } size)
        {
            return (Number(size, 2) + (kind == "bip" ? Number(size, 3) : 0), Number(size, 1));
        }

        return Search(SnapSize()) is { } snap ? (Number(snap, 1), Number(snap, 2)) : null;
    }

    /// <summary>Takes the lines before the first row from the source, however many they are.</summary>
    public static Preamble Read(TextSource source)
    {
        var preamble = new Preamble { Separator = source.Separator };
        while (true)
        {
            var (text, isWhole) = source.Peek();
            var ahead = source.Replay(text);
            while (ahead.TryReadLine(out var line))
            {
                if (!preamble.Take(line, ahead.Line))
                {
                    return preamble;
                }

                source.TryReadLine(out _);
            }

            if (isWhole || text.Length == 0)
            {
                return preamble;
            }
        }
    }

    /// <summary>Takes a comment, a blank line or "sep=;". False for any other line, which is the first row.</summary>
    private bool Take(ReadOnlySpan<char> line, long number)
    {
        if (RowReader.IsComment(line))
        {
            LastComment = (line.Trim().ToString(), number);
            if (comments.Count < CommentsSearched)
            {
                comments.Add(LastComment.Value.Text);
            }

            return true;
        }

        var text = line.Trim('"');
        var mark = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated, ..] ? stated : '\0';
        if (mark is ',' or ';' or '\t' or '|' or ' ' or ':' && text["sep=".Length..].Trim(mark).IsWhiteSpace())
        {
            Separator = mark;
            return true;
        }

        return line.IsWhiteSpace();
    }

    private Match? Search(Regex pattern) => comments.Select(text => pattern.Match(text)).FirstOrDefault(m => m.Success);

    private static long Number(Match match, int group) => Numeral.Natural(match.Groups[group].ValueSpan) ?? 0;

    [GeneratedRegex(@"\A%+\s*(sym|asym|bip)(?:\s+(\w+)|[\s,;]*\z)")]
    private static partial Regex KonectBanner();

    [GeneratedRegex(@"\A%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})\z")]
    private static partial Regex KonectSize();

    [GeneratedRegex(@"\A#\s*Directed\b")]
    private static partial Regex SnapDirected();

    [GeneratedRegex(@"\A#\s*Undirected\b")]
    private static partial Regex SnapUndirected();

    [GeneratedRegex(@"\A#\s*Nodes:\s*(\d{1,18}),?\s+Edges:\s*(\d{1,18})\b")]
    private static partial Regex SnapSize();

    [GeneratedRegex(@"\A#\sGMT\s\w{3}\s\w{3}\s")]
    private static partial Regex NetworkXStamp();
}
