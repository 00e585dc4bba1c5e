using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Lists;

/// <summary>Which cells of a list name its nodes: a headed column, one line of labels, or a bare column.</summary>
/// <remarks>A cell that could be a node is never passed over without a word: it is read, doubted or refused.</remarks>
internal sealed class ListLayout
{
    private const string HeadIt = "Give one node a line, or head the column of nodes 'node'.";

    private readonly TextSource source;
    private readonly NodeFinder finder;

    public ListLayout(TextSource source, NodeFinder finder)
    {
        this.source = source;
        this.finder = finder;
        var text = new ListRows(source, finder);
        Rows = [.. text.Split(text.Separator)];
        TakeHeader(text.CommentAbove());
        if (Rows is [])
        {
            return;
        }

        if (Names is not [])
        {
            TakeHeadedColumn();
            return;
        }

        if (Rows is [var line])
        {
            TakeLine(line);
        }
        else
        {
            Rows = IsTable(text.Separator) ? Rows : [.. text.Split(ListRows.WholeLines)];
            TakeBareColumn();
        }

        if (Rows is [var first, ..] && NamesNodes(first[Column]) && finder.IsNode(first[Column]))
        {
            Doubt(first, $"{Phrase.Quote(first[Column])} was read as a node. If it is a header, remove the line.");
        }
    }

    /// <summary>One for each node that is named.</summary>
    public SampleRow[] Rows { get; private set; }

    /// <summary>Where in a row the node is, from 0.</summary>
    public int Column { get; private set; }

    /// <summary>The names of the columns. Empty with no header.</summary>
    public string[] Names { get; private set; } = [];

    public List<string> Doubts { get; } = [];

    /// <summary>Whether a header's cell is a usual word for the column of nodes.</summary>
    public static bool NamesNodes(string name) =>
        name.Length <= "vertex name".Length
        && ColumnNames.Key(name)
            is "node" or "nodes" or "nodeid" or "nodename" or "vertex" or "vertexid" or "id" or "name" or "label";

    /// <summary>Takes any header that names a column of nodes out of the rows, with the titles above it.</summary>
    private void TakeHeader(SampleRow comment)
    {
        // Above other rows, one of several cells may be a header although one of its words is also a node.
        bool HasNode(SampleRow row) => row.Cells.Any(finder.IsNode);
        bool IsHeader(SampleRow row) =>
            row.Cells.Any(NamesNodes) && (Rows.Length > 1 ? !row.Cells.All(finder.IsNode) : !HasNode(row));
        var titles = Rows.TakeWhile(row => !IsHeader(row) && !HasNode(row)).Count();
        if (titles < Rows.Length && IsHeader(Rows[titles]))
        {
            Array.ForEach(Rows[..titles], title => Doubt(title, "this stands above the header, and was skipped."));
            Names = Rows[titles].Cells;
            Rows = Rows[(titles + 1)..];
        }
        else if (Rows.Length > 1 && comment.Count > 1 && IsHeader(comment))
        {
            Names = Rows.All(row => row.Count == comment.Count) ? comment.Cells : [];
        }
    }

    private void TakeHeadedColumn()
    {
        // R's write.table gives its column of row names, which it quotes, no name.
        var hasRowNames = Rows.All(row => row.Count == Names.Length + 1 && row.StartsWithQuote);
        Names = hasRowNames ? ["", .. Names] : Names;
        RequireNoWiderRow();
        int[] named = [.. Enumerable.Range(0, Names.Length).Where(column => NamesNodes(Names[column]))];
        var plainest = Array.FindAll(named, column => ColumnNames.Key(Names[column]) == "node");
        Column = OnlyColumnWithNodes(plainest is [] ? named : plainest);
    }

    private void RequireNoWiderRow()
    {
        if (Rows.FirstOrDefault(row => row.Count > Names.Length) is { } wide)
        {
            throw source.Error(
                wide.Line,
                $"the row has {wide.Count} cells and the header {Names.Length}. Give one node a row, and put quotes "
                    + "round a label that holds the separator."
            );
        }
    }

    /// <summary>With no header, uneven rows and words between spaces are more likely misspelt labels.</summary>
    private bool IsTable(char separator)
    {
        bool IsWord(string cell) => !finder.IsNode(cell) && !SampleRow.IsNumber(cell);
        var hasWords = separator == RowReader.Spaces && Rows[1..].Any(row => row.Cells.Any(IsWord));
        var isEven = Rows.All(row => row.Width == Rows[0].Width) || Rows.All(row => row.Count == 1);
        return isEven && !hasWords;
    }

    private void TakeLine(SampleRow line)
    {
        string[] labels = [.. WithoutBrackets(line.Cells).Where(cell => cell != "")];
        Rows = Array.ConvertAll(labels, label => line with { Cells = [label] });
        var joined = string.Concat(labels);
        var mayBeThousands = labels is [{ Length: <= 3 }, { Length: 3 }] && Numeral.Natural(joined) is not null;
        if (mayBeThousands && finder.IsNode(joined))
        {
            Doubt(line, $"this was read as two nodes. If it is the node {joined}, write it with no separator.");
        }
    }

    private void TakeBareColumn()
    {
        var first = Rows[0];
        var width = Rows.Max(row => row.Count);

        // pandas and R put row numbers in a first column with no name. Those are no nodes, whatever they look like.
        var hasRowNumbers =
            first[0] == ""
            && Rows[1..].All(row => Numeral.Natural(row[0]) is not null)
            && Rows[1..].Any(row => row.Cells.Skip(1).Any(finder.IsNode));
        Rows = hasRowNumbers ? Rows[1..] : Rows;
        Column = OnlyColumnWithNodes([.. Enumerable.Range(0, width).Skip(hasRowNumbers ? 1 : 0)]);
        if (hasRowNumbers && finder.IsNode(first[Column]))
        {
            Doubt(first, $"{Phrase.Quote(first[Column])} was taken for a header. If it is a node, number its row.");
        }
        else if (!hasRowNumbers && IsPlainlyHeader(first))
        {
            Doubt(first, $"{Phrase.Quote(first[Column])} is no node, and was taken for a header.");
            Rows = Rows[1..];
        }
    }

    /// <summary>Whether a row names no node, shares no cell with the others, and has words above numbers.</summary>
    private bool IsPlainlyHeader(SampleRow first)
    {
        bool IsWordAboveNumbers(int column) =>
            SampleRow.IsText(first[column])
            && !first[column].Any(char.IsDigit)
            && (column != Column || finder.AllAreNumbers)
            && Rows[1..].All(row => SampleRow.IsNumber(row[column]));
        var columns = Enumerable.Range(0, first.Count);
        var recurs = columns.Any(column => first[column] != "" && Rows[1..].Any(row => row[column] == first[column]));
        return Rows.Length > 1 && !finder.IsNode(first[Column]) && !recurs && columns.Any(IsWordAboveNumbers);
    }

    /// <summary>Ranks and counts look just like numbered nodes, so a second column of them is refused.</summary>
    private int OnlyColumnWithNodes(int[] candidates)
    {
        var holders = Array.FindAll(candidates, column => Rows.Any(row => finder.IsNode(row[column])));
        var rivals = holders.Where(column => Rows.Any(row => row[column] != row[holders[0]])).ToArray();
        return rivals is [var rival, ..]
            ? throw source.FileError($"columns {holders[0] + 1} and {rival + 1} could both hold the nodes. {HeadIt}")
            : holders.FirstOrDefault(candidates[0]);
    }

    /// <summary>Python and JSON print a list as [1, 2] or ['a', 'b'].</summary>
    private string[] WithoutBrackets(string[] cells)
    {
        var isBracketed = cells is [['[', ..], ..] && cells[^1] is [.., ']'] && !cells.All(finder.IsNode);
        return isBracketed ? Array.ConvertAll(cells, cell => cell.Trim('[', ']').Trim().Trim('\'', '"')) : cells;
    }

    private void Doubt(SampleRow row, string text) =>
        Doubts.Add(Phrase.OneLine($"{source.Name}, line {row.Line}: {text}"));
}
