using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Where the labels and the cells of an adjacency matrix stand.</summary>
/// <param name="Names">The labels of the columns, if there is a header.</param>
/// <param name="HasRowLabels">Whether each row starts with its label.</param>
/// <param name="Body">The sampled rows of cells.</param>
/// <param name="LastLine">The last line above them.</param>
internal sealed record MatrixLayout(string[]? Names, bool HasRowLabels, SampleRow[] Body, long LastLine)
{
    /// <summary>A smaller table could just as well be a few edges, and one of this size needs more evidence.</summary>
    private const int LeastSize = 3;

    /// <summary>In a two-mode matrix many pairs have no link, which tells it from a table of measurements.</summary>
    private const double LeastShareOfZeros = 0.25;

    /// <summary>An edge list is hardly ever this wide and all numbers.</summary>
    private const int Wide = 8;

    // The share of cells that must be numbers, and the lower share that suffices if the header's names recur below.
    private const double MostlyNumeric = 0.9;
    private const double PartlyNumeric = 0.6;

    public int LabelColumns => HasRowLabels ? 1 : 0;

    public int Size { get; } = Names?.Length ?? Body.Max(row => row.Count) - (HasRowLabels ? 1 : 0);

    /// <summary>Rows and columns name different things, such as people and events.</summary>
    public bool IsTwoMode => Names is not null && HasRowLabels && (SidesDiffer || MatchedLabels == 0);

    /// <summary>The user says that a row and a column with the same label are two nodes.</summary>
    public bool SidesDiffer { get; init; }

    /// <summary>The first cell if this is a cross table, whose rows and columns each list only some nodes.</summary>
    public string? CrossCorner { get; init; }

    private int MatchedLabels => Body.Select(row => row[0]).Intersect(Names ?? []).Count();

    private IEnumerable<string> Cells => Body.SelectMany(row => row.Cells.Skip(LabelColumns));

    private bool IsBinary => Cells.All(cell => Numeral.MatrixCell(cell) is null or 0 or 1);

    private bool HasDistinctRowLabels => Body.DistinctBy(row => row[0]).Count() == Body.Length;

    /// <summary>The layout that the rows have if they are a matrix at all.</summary>
    public static MatrixLayout Of(TableSample sample)
    {
        var width = sample.Rows.Max(row => row.Count);
        bool IsTitle(SampleRow row) => row.Count < width - 1 && SampleRow.IsText(row[0]);
        var titles = sample.Rows.TakeWhile(IsTitle).Take(TableHeading.MostTitles).Count();
        var top = sample.Rows[titles];
        var below = sample.Rows[(titles + 1)..];
        if (below.Length > 0)
        {
            var names = RestoreRNames(top.Cells[(top.Count == width ? Math.Min(1, width) : 0)..], below);
            var labelled = new MatrixLayout(names, true, below, top.Line);
            if (top.Count == width && !SampleRow.IsNumber(top[0]) && labelled.IsCrossTable(sample.IsWhole))
            {
                return labelled with { CrossCorner = top[0] };
            }

            var hasWords = top.Cells.Skip(1).Any(cell => !IsCell(cell));
            var matches = labelled.MatchedLabels == below.Length && (below.Length == names.Length || !sample.IsWhole);
            var wordsHeadLabels = hasWords && (top.Count < width || !below.All(row => IsCell(row[0])));
            var hasCorner = top.Count < width || !IsCell(top[0]) || (top[0] == "0" && names.Length > 2);
            if (top[0] == "" || wordsHeadLabels || (matches && hasCorner))
            {
                return labelled;
            }

            var isLabelRow =
                top.Cells.Distinct().Count() == width
                && width > 2
                && (sample.IsWhole ? below.Length == width : top.Cells.All(cell => Numeral.Natural(cell) is not null));
            if (hasWords || isLabelRow)
            {
                return matches ? labelled : new(top.Cells, false, below, top.Line);
            }
        }

        // Row labels that are numbers can be told from cells only because they make one column too many.
        var body = sample.Rows[titles..];
        var withLabels = new MatrixLayout(null, true, body, titles == 0 ? 0 : sample.Rows[titles - 1].Line);
        var hasSpareColumn = body.Length == width - 1 && width > LeastSize;
        var hasNumberLabels = hasSpareColumn && withLabels.HasEmptyDiagonal() && withLabels.HasDistinctRowLabels;
        return !IsCell(top[0]) || hasNumberLabels ? withLabels : new(null, false, body, withLabels.LastLine);
    }

    /// <summary>Whether the rows are a matrix, perhaps a damaged one, rather than an edge list.</summary>
    public bool IsLikely(bool isWhole)
    {
        var numeric = Cells.Count(IsCell) / (double)Math.Max(1, Cells.Count());
        if (Names is not null && ColumnNames.NameEnds(Names))
        {
            return false;
        }

        if (CrossCorner is not null)
        {
            return !IsTwoMode;
        }

        // A column that repeats the header's names holds row labels, which an edge list never has.
        var words = Names?.Where(SampleRow.IsText).ToHashSet() ?? [];
        var recurring = Body.SelectMany(row => row.Cells.Index()).Where(cell => words.Contains(cell.Item)).Distinct();
        if (numeric > PartlyNumeric && recurring.CountBy(cell => cell.Index).Any(column => column.Value > 2))
        {
            return true;
        }

        if (numeric < MostlyNumeric)
        {
            return false;
        }

        var isSquare = isWhole ? Body.Length == Size : Body.Length < Size;
        if (Names is not null && HasRowLabels)
        {
            // A frame of a few edges from pandas has the same labels, 0, 1 and 2, on both sides.
            var isFrame = Size <= LeastSize && Names is ["0", "1", ..]
                && !(isSquare && (IsBinary || HasEmptyDiagonal()));
            var labelsMatch = MatchedLabels >= 2 && 2 * MatchedLabels >= Body.Length;
            return !isFrame && Size >= 2 && Body.Length <= Size && labelsMatch;
        }

        if (Size < LeastSize || Body.Length < (isWhole ? LeastSize : 1) || (HasRowLabels && !isSquare))
        {
            return false;
        }

        return isSquare
            ? IsBinary || Size >= Wide || IsSymmetric() || HasEmptyDiagonal()
            : IsBinary || (Size > LeastSize && Body.Length > LeastSize && IsSymmetric() && HasEmptyDiagonal());
    }

    /// <summary>Whether rows that are no likely matrix still have the shape of one.</summary>
    public bool IsPossible() =>
        Size >= LeastSize
        && (Size == Body.Length || Size >= Wide)
        && Cells.All(IsCell)
        && !ColumnNames.NameEnds(Names ?? []);

    /// <summary>Whether no cell stands for a missing link, and the first two columns share ids.</summary>
    public bool ReadsAsEdges() =>
        Cells.All(cell => Numeral.Real(cell) > 0)
        && Body.All(row => row[0] != row[1] && Numeral.Natural(row[0]) is not null)
        && Body.Select(row => row[0]).Intersect(Body.Select(row => row[1])).Any();

    /// <summary>Whether the rows could be a matrix of two modes, which only the user can confirm.</summary>
    public bool MayBeTwoMode() =>
        IsTwoMode
        && Size >= 2
        && Body.Length >= 2
        && Cells.All(IsCell)
        && !ColumnNames.NameEnds(Names!)
        && HasDistinctRowLabels
        && (Size >= Wide || IsBinary || (Size > 2 && SampleRow.IsText(Body[0][0]) && Body.Any(StartsWithZero)));

    /// <summary>Whether these are counts, a quarter or more zero, whose row and column labels partly differ.</summary>
    private bool IsCrossTable(bool isWhole)
    {
        var names = Names!;
        var labels = Body.Select(row => row[0]).ToArray();
        var lacksRows = isWhole && labels.Length < Size && !labels.SequenceEqual(names.Take(labels.Length));
        var hasNumbersOnTop = names.All(SampleRow.IsNumber);
        var isFrame = names.Index().All(name => name.Item == $"{name.Index}");
        var isMisspelledSquare =
            !hasNumbersOnTop && labels.Length == Size && labels.Zip(names).Count(at => at.First != at.Second) == 1;
        return Size >= (hasNumbersOnTop ? LeastSize : 2)
            && (MatchedLabels > 0 || hasNumbersOnTop)
            && (MatchedLabels < labels.Length || lacksRows)
            && !isFrame
            && !isMisspelledSquare
            && !ColumnNames.NameEnds(names)
            && names.Distinct().Count() == Size
            && HasDistinctRowLabels
            && !labels.Any(IsTotal)
            && Body.All(row => row.Count == Size + 1)
            && Cells.All(cell => Numeral.Real(cell) >= 0)
            && Cells.Count(cell => Numeral.Real(cell) == 0) >= LeastShareOfZeros * Cells.Count();
    }

    /// <summary>Whether a label is that of a row or column of totals.</summary>
    public static bool IsTotal(string label) => label.ToUpperInvariant() is "TOTAL" or "ALL" or "SUM" or "GRAND TOTAL";

    private static bool StartsWithZero(SampleRow labelledRow) => Numeral.Real(labelledRow[1]) == 0;

    private static bool IsCell(string cell) => Numeral.MatrixCell(cell) is not null || Numeral.IsMissing(cell);

    /// <summary>R calls unnamed columns V1, V2 and so on, and rewrites a column name that is no identifier.</summary>
    private static string[] RestoreRNames(string[] names, SampleRow[] rows)
    {
        if (rows[0][0] == "1" && names.Length > 2 && names.Index().All(name => name.Item == $"V{name.Index + 1}"))
        {
            return rows.Length > names.Length ? names : [.. names.Select(name => name[1..])];
        }

        if (rows.Length == names.Length && names.Zip(rows).All(pair => IsRName(pair.First, pair.Second[0])))
        {
            return [.. rows.Select(row => row[0])];
        }

        var isPrefixed = names is [var first, ..] && first == "X" + rows[0][0];
        return [.. names.Select(name => isPrefixed && name is ['X', >= '0' and <= '9', ..] ? name[1..] : name)];

        static bool IsRName(string name, string label)
        {
            var dotted = string.Concat(label.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.'));
            return name == dotted || name == "X" + dotted;
        }
    }

    private double Value(int row, int column) => Numeral.MatrixCell(Body[row][LabelColumns + column]) ?? 0;

    private IEnumerable<int> Diagonal() => Enumerable.Range(0, Math.Min(Body.Length, Size));

    private bool HasEmptyDiagonal() => Diagonal().All(at => Value(at, at) == 0);

    private bool IsSymmetric() =>
        Diagonal().All(row => Enumerable.Range(0, row).All(column => Value(row, column) == Value(column, row)));
}
