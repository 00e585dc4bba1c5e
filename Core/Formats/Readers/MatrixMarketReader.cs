using System.Globalization;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Matrix Market: a banner, a size line, then entries by coordinate or as a full array.</summary>
/// <remarks>A square matrix joins nodes 1 to n. Any other is two-mode, and joins its rows to its columns.</remarks>
internal sealed class MatrixMarketReader
{
    private readonly Reading reading;
    private readonly TextSource source;
    private readonly RowReader row;
    private readonly string[] banner;
    private readonly long rows;
    private readonly long columns;
    private readonly long entries;
    private readonly long sizeLine;
    private readonly bool isArray;
    private readonly bool isGeneral;
    private readonly bool isComplex;

    private MatrixMarketReader(Reading reading)
    {
        this.reading = reading;
        source = reading.Source;
        row = new RowReader(source, RowReader.Spaces);
        banner = ReadToSizeLine();
        sizeLine = source.Line;
        isArray = banner.Contains("array");
        isComplex = banner.Contains("complex");
        isGeneral = !banner.Intersect(["symmetric", "skew-symmetric", "hermitian"]).Any();
        if (
            row.Count != (isArray ? 2 : 3)
            || Numeral.Natural(row[0]) is not { } height
            || Numeral.Natural(row[1]) is not { } width
            || Numeral.Natural(isArray ? "0" : row[2]) is not { } listed
        )
        {
            throw source.Fault(
                $"expected the size line: rows{(isArray ? " and columns" : ", columns and entries")}. "
                    + "If the file has none, use --format edgelist."
            );
        }

        rows = height;
        columns = width;
        reading.CheckDeclared(Math.Max(rows, columns), listed);
        reading.CheckDeclared(IsTwoMode ? rows + columns : rows);
        if (IsTwoMode && !isGeneral)
        {
            throw source.Fault($"a symmetric matrix cannot be {rows} by {columns}. Correct the size line.");
        }

        entries =
            !isArray ? listed
            : isGeneral ? rows * columns
            : rows * (rows + 1 - 2 * FirstRow(0)) / 2;
    }

    private bool IsTwoMode => rows != columns;

    private bool IsDirected => isGeneral && !IsTwoMode;

    public static Interpretation Read(Reading reading) => new MatrixMarketReader(reading).ReadEntries();

    private string[] ReadToSizeLine()
    {
        string[] words = [];
        while (source.TryReadLine(out var line))
        {
            if (!RowReader.IsComment(line) && row.Split(line))
            {
                break;
            }

            if (words.Length == 0 && line.Contains("Market", StringComparison.OrdinalIgnoreCase))
            {
                words = line.ToString().ToLowerInvariant().Split();
            }
        }

        return words;
    }

    private Interpretation ReadEntries()
    {
        var isPattern = banner.Contains("pattern");
        if (reading.Weighing.IsOn && (isComplex || banner.Contains("skew-symmetric")))
        {
            throw source.Fault(
                1,
                "a complex or skew-symmetric matrix holds no positive weights. Leave out --weighted."
            );
        }

        var read = 0L;
        var down = FirstRow(0);
        var across = 0L;
        for (; row.Next(); read++)
        {
            if (read == entries)
            {
                throw source.Fault($"more entries than the {entries} declared on line {sizeLine}. Correct the size.");
            }

            if (!isArray)
            {
                // Published files that declare values sometimes list none.
                var weight = isPattern || row.Count == 2 ? (double?)null : Value(2);
                reading.Edge(RowNode(Index(0, rows)), ColumnNode(Index(1, columns)), weight, IsDirected);
                continue;
            }

            if (row.Count != (isComplex ? 2 : 1))
            {
                throw source.Fault($"{row.Count} values on a line of an array. Write one entry a line.");
            }

            reading.Cell(RowNode(down + 1), ColumnNode(across + 1), Value(0), IsDirected);
            down = down + 1 < rows ? down + 1 : FirstRow(++across);
        }

        if (read < entries)
        {
            throw source.Fault(
                $"the file ends after {read} of the {entries} entries declared on line {sizeLine}. Download it again."
            );
        }

        AddIsolatedNodes();
        return new(FormatName.MatrixMarket, $"Matrix Market{(IsTwoMode ? ", two-mode (row: and column:)" : "")}");
    }

    /// <summary>Done last, so that a file which only claims to be large takes no memory.</summary>
    private void AddIsolatedNodes()
    {
        for (var index = 1L; reading.Builder.AddedEdges > 0 && index <= Math.Max(rows, columns); index++)
        {
            RowNode(Math.Min(index, rows));
            ColumnNode(Math.Min(index, columns));
        }
    }

    /// <summary>An array goes down each column. A symmetric one starts at the diagonal, a skew one below it.</summary>
    private long FirstRow(long column) => isGeneral ? 0 : column + (banner.Contains("skew-symmetric") ? 1 : 0);

    private int RowNode(long index) => Node("row", index);

    private int ColumnNode(long index) => Node("column", index);

    private int Node(string side, long index) =>
        IsTwoMode ? reading.Node(side, index.ToString(CultureInfo.InvariantCulture)) : reading.Node(index);

    private long Index(int column, long count) =>
        (Numeral.Natural(row[column]) ?? Numeral.Whole(row[column])) is >= 1 and var index && index <= count
            ? index
            : throw source.Fault(
                $"the index {Phrase.Quote(row[column])} is not between 1 and {count}. Correct it or the size line."
            );

    private double Value(int column) =>
        reading.Weighing.IsOn ? reading.Weighing.Checked(row[column], source.Line)
        : isComplex ? double.Hypot(Real(column), Real(column + 1))
        : Real(column);

    private double Real(int column) =>
        Numeral.Real(row[column])
        ?? throw source.Fault($"the value {Phrase.Quote(row[column])} is not a number. Correct it.");
}
