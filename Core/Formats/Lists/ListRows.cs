using System.Text;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Lists;

/// <summary>Splits a list of nodes into cells. The network's labels show which mark, if any, divides them.</summary>
internal sealed class ListRows
{
    /// <summary>The separator that stands for none: each line is one label, whatever marks it holds.</summary>
    public const char WholeLines = '\n';

    private const string Separators = "\n\t;,| ";
    private const int MostCharacters = 1 << 28;

    private readonly TextSource source;
    private readonly NodeFinder finder;
    private readonly string text;
    private readonly Preamble preamble;

    public ListRows(TextSource source, NodeFinder finder)
    {
        this.source = source;
        this.finder = finder;
        text = ReadAll(source);
        preamble = Preamble.Read(FromTheTop());
        Separator = source.Separator ?? preamble.Separator ?? Likeliest();
    }

    public char Separator { get; }

    /// <summary>The comment above the rows, split as they are. NumPy writes its header so.</summary>
    public SampleRow CommentAbove()
    {
        var reader = new RowReader(source, Separator);
        var comment = preamble.BareComment;
        var splits = Separator != WholeLines && !comment.Contains('"') && reader.Split(comment);
        return new SampleRow(splits ? reader.ToArray() : [], preamble.LastComment?.Line ?? 0);
    }

    /// <summary>The rows that are neither blank nor comments.</summary>
    public IEnumerable<SampleRow> Split(char separator)
    {
        var lines = FromTheTop();
        var reader = new RowReader(lines, separator);
        var awaitsSeparator = preamble.Separator is not null;
        while (lines.TryReadLine(out var read))
        {
            var line = read.Trim().Trim('\uFEFF').ToString();
            if (line == "" || IsComment(line, separator))
            {
                continue;
            }

            if (awaitsSeparator && line.TrimStart('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                awaitsSeparator = false;
                continue;
            }

            if (separator == WholeLines)
            {
                yield return new SampleRow([AsOneLabel(line)], lines.Line);
            }
            else if (reader.Split(read))
            {
                yield return SampleRow.Of(reader, lines.Line);
            }
        }
    }

    private static string ReadAll(TextSource source)
    {
        var all = new StringBuilder();
        while (source.TryReadLine(out var line))
        {
            all.Append(line).Append('\n');
            source.RequireOfFile(all.Length <= MostCharacters, "this is too long for a list of nodes. Check the path.");
        }

        return all.ToString();
    }

    private TextSource FromTheTop() => new(new StringReader(text), source.Name, source.Limits);

    /// <summary>Where labels start as comments do, a comment needs a space, lest a misspelt label be lost.</summary>
    private bool IsComment(string line, char separator)
    {
        var couldBeLabel = finder.SomeLookLikeComments && line.TrimStart('#', '%', '/') is [not ' ', ..];
        return RowReader.IsComment(line) && !couldBeLabel && !finder.IsNode(line.Split(separator)[0].Trim());
    }

    /// <summary>A line without the comment at its end and the quotes around it, unless they are the label's.</summary>
    private string AsOneLabel(string line)
    {
        var comment = line.Replace('\t', ' ').IndexOf(" #", StringComparison.Ordinal);
        var label = comment < 0 || finder.IsNode(Unquoted(line)) ? line : line[..comment].TrimEnd();
        return Unquoted(label);
    }

    private string Unquoted(string label) =>
        label is ['"', .. var inner, '"'] && (!finder.IsNode(label) || finder.IsNode(inner))
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal)
            : label;

    /// <summary>Prefers the most rows with a node, then a header, then the order of the separators.</summary>
    private char Likeliest()
    {
        string[] lines = [.. Sample(WholeLines).Select(row => row[0])];
        if (lines is [['[', .., ']'] printedList] && !finder.IsNode(printedList))
        {
            return printedList.Contains(',') ? ',' : RowReader.Spaces;
        }

        var wholeLabels = Array.FindAll(lines, finder.IsNode);
        bool IsInsideLabels(char mark) => mark != WholeLines && wholeLabels.Any(label => label.Contains(mark));
        return Separators
            .Where(mark => !IsInsideLabels(mark))
            .MaxBy(mark =>
            {
                var rows = Sample(mark);
                var isHeaded = rows.Any(row => row.Cells.Any(ListLayout.NamesNodes));
                return (rows.Count(row => row.Cells.Any(finder.IsNode)), isHeaded);
            });
    }

    private List<SampleRow> Sample(char separator)
    {
        var rows = new List<SampleRow>();
        try
        {
            foreach (var row in Split(separator).Take(TableSample.RowsPerSeparator))
            {
                rows.Add(row);
            }
        }
        catch (InvalidInputException)
        {
            // The separator may be the wrong one. If it is not, the real reading meets the same fault.
        }

        return rows;
    }
}
