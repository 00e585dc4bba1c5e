using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Matrix Market: a banner, a size line, then entries by coordinate or as a full array.</summary>
/// <remarks>A square matrix joins nodes 1 to n. Any other is two-mode, and joins its rows to its columns.</remarks>
internal sealed class MatrixMarketReader(NetworkImport import)
{
    private readonly TextSource source = import.Source;
    private readonly RowReader row = new(import.Source, RowReader.Spaces);
    private bool isArray;
    private bool isPattern;
    private bool isComplex;
    private bool isSkew;
    private bool isGeneral;
    private long rows;
    private long columns;

    private bool IsTwoMode => rows != columns;

    private bool IsDirected => isGeneral && !IsTwoMode;

    public DetectedFormat Read()
    {
        ReadBanner();
        var entries = ReadSize();
        source.Require(
            !(import.Weights.AreRead && (isComplex || isSkew)),
            "a complex or skew-symmetric matrix holds no positive weights. Leave out --weighted.",
            line: 1
        );
        ReadEntries(entries, sizeLine: source.Line);

        // Nodes with no edge are added last, so that a file which only claims to be large takes no memory.
        for (var index = 1L; import.HasEdges && index <= Math.Max(rows, columns); index++)
        {
            Node("row", Math.Min(index, rows));
            Node("column", Math.Min(index, columns));
        }

        return new(FormatName.MatrixMarket, $"Matrix Market{(IsTwoMode ? ", two-mode (row: and column:)" : "")}");
    }

    /// <summary>Reads up to the size line, which it leaves as the current row.</summary>
    private void ReadBanner()
    {
        string[] banner = [];
        while (source.TryReadLine(out var line) && (RowReader.IsComment(line) || !row.Split(line)))
        {
            if (banner is [] && line.Contains("Market", StringComparison.OrdinalIgnoreCase))
            {
                banner = line.ToString().ToLowerInvariant().Split();
            }
        }

        isArray = banner.Contains("array");
        isPattern = banner.Contains("pattern");
        isComplex = banner.Contains("complex");
        isSkew = banner.Contains("skew-symmetric");
        isGeneral = !(isSkew || banner.Contains("symmetric") || banner.Contains("hermitian"));
    }

    /// <summary>Takes the size from the current row, and returns the number of entries to expect.</summary>
    private long ReadSize()
    {
        var size = Array.ConvertAll(row.ToArray(), cell => Numeral.Natural(cell) ?? -1);
        source.Require(
            size.Length == (isArray ? 2 : 3) && !size.Contains(-1),
            $"expected the size line: rows{(isArray ? " and columns" : ", columns and entries")}. "
                + "If the file has none, use --format edgelist."
        );
        rows = size[0];
        columns = size[1];
        import.CheckDeclared(Math.Max(rows, columns), edges: isArray ? 0 : size[2]);
        import.CheckDeclared(IsTwoMode ? rows + columns : rows);
        var cause = $"a symmetric matrix cannot be {rows} by {columns}. Correct the size line.";
        source.Require(isGeneral || !IsTwoMode, cause);
        var cells = isGeneral ? rows * columns : rows * (rows + (isSkew ? -1 : 1)) / 2;
        return isArray ? cells : size[2];
    }

    private void ReadEntries(long entries, long sizeLine)
    {
        var read = 0L;
        var down = FirstRow(0);
        var across = 0L;
        for (; row.Next(); read++)
        {
            if (read == entries)
            {
                throw source.Error($"more entries than the {entries} declared on line {sizeLine}. Correct the size.");
            }

            if (!isArray)
            {
                // Published files that declare values sometimes list none.
                double? weight = isPattern || row.Count == 2 ? null : Value(2);
                import.Edge(Node("row", Index(0, rows)), Node("column", Index(1, columns)), weight, IsDirected);
                continue;
            }

            if (row.Count != (isComplex ? 2 : 1))
            {
                throw source.Error($"{row.Count} values on a line of an array. Write one entry a line.");
            }

            import.Cell(Node("row", down + 1), Node("column", across + 1), Value(0), IsDirected);
            down = down + 1 < rows ? down + 1 : FirstRow(++across);
        }

        source.Require(
            read == entries,
            $"the file ends after {read} of the {entries} entries declared on line {sizeLine}. Download it again."
        );
    }

    /// <summary>An array goes down each column. A symmetric one starts at the diagonal, a skew one below it.</summary>
    private long FirstRow(long column) => isGeneral ? 0 : column + (isSkew ? 1 : 0);

    private int Node(string side, long index) =>
        IsTwoMode ? import.Node(side, Numeral.Spell(index)) : import.Node(index);

    private long Index(int column, long count) =>
        (Numeral.Natural(row[column]) ?? Numeral.Whole(row[column])) is >= 1 and var index && index <= count
            ? index
            : throw source.Error(
                $"the index {Phrase.Quote(row[column])} is not between 1 and {count}. Correct it or the size line."
            );

    private double Value(int column) =>
        import.Weights.AreRead ? import.Weights.Checked(row[column], source.Line)
        : isComplex ? double.Hypot(Real(column), Real(column + 1))
        : Real(column);

    private double Real(int column) =>
        Numeral.Real(row[column])
        ?? throw source.Error($"the value {Phrase.Quote(row[column])} is not a number. Correct it.");
}
