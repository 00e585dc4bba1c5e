using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Where a table of scores has its nodes and its header. The nodes are known, and that settles both.</summary>
/// <param name="Separator">What splits the cells.</param>
/// <param name="NodeColumn">From 0.</param>
/// <param name="Names">One for each column. Empty where the header has none.</param>
/// <param name="HeadingLines">The rows of data start after this line.</param>
/// <param name="Titles">Rows above the header, which are passed over.</param>
internal sealed record ScoreLayout(char Separator, int NodeColumn, string[] Names, long HeadingLines, int Titles)
{
    /// <summary>A column with this share of the best one's nodes could be the node column too.</summary>
    private const double Rival = 0.8;

    public static ScoreLayout Of(TextSource source, Func<string, int?> find, string? request)
    {
        var preamble = Preamble.Read(source);
        var (sample, matches) = (preamble.Separator is { } stated ? $"{stated}" : "\t;,| ")
            .Select(mark => TableSample.Take(source, mark))
            .Select(tried => (Sample: tried, Matches: Matches(tried.Rows, find)))
            .MaxBy(tried => tried.Matches.Max());
        var rows = sample.Rows;
        source.RequireOfFile(
            matches.Max() > 0,
            "no row holds a node of the run and a score. Give a column of the labels in nodes.csv, "
                + "and at least one of numbers beside it."
        );
        var likeliest = Array.IndexOf(matches, matches.Max());
        bool HasNumber(SampleRow row) => row.Cells.Where((_, at) => at != likeliest).Any(SampleRow.IsNumber);
        bool IsData(SampleRow row) =>
            find(row[likeliest]) is not null && (HasNumber(row) || !row.Cells.Any(IsNodeWord));
        bool IsHeader(SampleRow row) =>
            (row.Count >= 2 || sample.Separator == RowReader.Spaces)
            && (!HasNumber(row) || row[0] == "" || row.Cells.Any(IsNodeWord));

        // Unknown nodes may stand between the header and the first known one.
        var above = rows.TakeWhile(row => !IsData(row)).ToArray();
        var worded = Array.FindLastIndex(above, row => row.Cells.Any(IsNodeWord) && row.Count >= 2);
        var at = worded >= 0 ? worded : Array.FindLastIndex(above, IsHeader);
        var body = rows[(at + 1)..];
        var width = SampleRow.UsualCount(body);
        var names = at >= 0 ? rows[at].Cells : Commented(source, preamble.BareComment, sample.Separator, width);

        // R leaves the column of row names out of its header.
        var isShifted = names.Length == width - 1 && !(IsNodeWord(names.FirstOrDefault("")) && matches[1] == 0);
        names =
            names.Length == 0 ? [.. Enumerable.Repeat("", Math.Max(2, width))]
            : isShifted && (sample.Separator != ',' || body[0].StartsWithQuote) ? ["", .. names]
            : names;
        var column = request is null ? Choose() : Requested(source, names, request);
        return new ScoreLayout(sample.Separator, column, names, at >= 0 ? rows[at].Line : 0, Math.Max(0, at));

        // Where nodes are numbered, a column of ranks or of row numbers looks just like one of nodes.
        int Choose()
        {
            var rivals = Candidates(names, matches);
            return body.All(row => rivals.All(rival => find(row[rival]) == find(row[rivals[0]])))
                ? rivals[0]
                : throw source.FileError(
                    $"columns {rivals[0] + 1} and {rivals[1] + 1} could both hold the nodes. "
                        + "Say which with --node-column, or head it 'node'."
                );
        }
    }

    private static bool IsNodeWord(string name) =>
        ColumnNames.Key(name) is "node" or "nodes" or "nodeid" or "vertex" or "id" or "name" or "label";

    /// <summary>How many different nodes each column names.</summary>
    private static int[] Matches(SampleRow[] rows, Func<string, int?> find)
    {
        var split = Array.FindAll(rows, row => row.Count >= 2);
        var columns = Enumerable.Range(0, split.Select(row => row.Count).DefaultIfEmpty(2).Max());
        return [.. columns.Select(column => split.Select(row => find(row[column])).OfType<int>().Distinct().Count())];
    }

    /// <summary>NumPy writes its header as a comment.</summary>
    private static string[] Commented(TextSource source, string text, char separator, int width)
    {
        var reader = new RowReader(source.Replay(""), separator);
        var isHeader = text.Count('"') % 2 == 0 && reader.Split(text) && reader.Count == width;
        return isHeader ? reader.ToArray() : [];
    }

    /// <summary>The columns that name nearly the most nodes, among those with a word for nodes if any has.</summary>
    private static int[] Candidates(string[] names, int[] matches)
    {
        var columns = Enumerable.Range(0, Math.Min(names.Length, matches.Length)).ToArray();
        var named = Array.FindAll(columns, column => IsNodeWord(names[column]) && matches[column] > 0);
        var pool = named.Length > 0 ? named : columns;
        var most = pool.Max(column => matches[column]);
        return Array.FindAll(pool, column => matches[column] >= Rival * most);
    }

    private static int Requested(TextSource source, string[] names, string request)
    {
        var at = Array.FindIndex(names, name => name != "" && name.Equals(request, StringComparison.OrdinalIgnoreCase));
        var number = at >= 0 ? at + 1 : Numeral.Ordinal(request, names.Length);
        return (int?)number - 1 ?? throw source.FileError(
            $"there is no column {Phrase.Quote(request)}. "
                + $"Give --node-column a name from the header, or a number from 1 to {names.Length}."
        );
    }
}
