using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>What a column's values look like, taken alone.</summary>
internal enum ColumnKind
{
    /// <summary>Nothing speaks against ids.</summary>
    Plain,

    /// <summary>Dates, clock times, arrows between the nodes, or nothing at all.</summary>
    Foreign,

    /// <summary>Unix times, dates such as 20240131, or a sensor's log.</summary>
    Times,

    /// <summary>Multiples of 20 apart, with gaps or unsorted: a sensor's seconds, or round ids.</summary>
    Ticks,
    Fractions,
    RowNumbers,

    /// <summary>Numbers in rising order: time steps, or the ids of a sorted list.</summary>
    Rising,

    /// <summary>A few words, each in many rows.</summary>
    Category,
}

/// <summary>One column of a sample, as evidence for the choice of nodes and of weights.</summary>
internal sealed partial class ColumnProfile
{
    /// <summary>Fewer rows than this may rise by chance.</summary>
    public const int AmpleRows = 20;

    /// <summary>SocioPatterns sensors report contacts in windows of this many seconds.</summary>
    private const int SensorWindow = 20;

    public ColumnProfile(int index, string[] names, SampleRow[] rows)
    {
        Index = index;
        Name = names.ElementAtOrDefault(index);
        Cells = [.. rows.Select(row => Numeral.IsMissing(row[index]) ? null : row[index])];
        string[] present = [.. Cells.OfType<string>()];
        Counts = present.CountBy(cell => cell).ToDictionary();
        Numbers = [.. present.Select(cell => Numeral.Real(cell)).OfType<double>()];

        // A few bad cells do not make a column of numbers one of text.
        var numeric =
            Numbers.Length + present.Count(cell => cell is [.., 'f' or 'F' or '∞'] && Numeral.IsInfinite(cell));
        IsNumeric = numeric > 0 && 2 * numeric >= present.Length;
        var isAbsent = present.Length == 0 || 4 * rows.Count(row => row.Width <= index) > rows.Length;
        var isFew = Counts.Count <= Math.Min(present.Length / 2, 2 * Math.Sqrt(present.Length));
        Kind =
            isAbsent || (!IsNumeric && 4 * Counts.Keys.Count(IsForeign) > 3 * Counts.Count) ? ColumnKind.Foreign
            : !IsNumeric ? (isFew ? ColumnKind.Category : ColumnKind.Plain)
            : !Numbers.All(double.IsInteger) ? ColumnKind.Fractions
            : AreRowNumbers(Numbers) && Numbers.Length == rows.Length ? ColumnKind.RowNumbers
            : HasTimestamps || IsOneUnixDay || IsSensorLog ? ColumnKind.Times
            : AreTicks ? ColumnKind.Ticks
            : Rises ? ColumnKind.Rising
            : ColumnKind.Plain;
    }

    public int Index { get; }

    /// <summary>Null if there is no header.</summary>
    public string? Name { get; }

    /// <summary>A cell for each row, null where it is missing.</summary>
    public string?[] Cells { get; }

    /// <summary>How often each value occurs.</summary>
    public Dictionary<string, int> Counts { get; }

    public double[] Numbers { get; }

    public bool IsNumeric { get; }

    public ColumnKind Kind { get; }

    /// <summary>Whether the numbers rise down the rows, bar one step in twenty.</summary>
    public bool Rises =>
        Numbers.Length >= AmpleRows
        && 20 * Numbers.Zip(Numbers.Skip(1)).Count(step => step.Second < step.First) < Numbers.Length;

    /// <summary>Whether neither its name nor its values mark the column as times, ids or row numbers.</summary>
    public bool MayBeAmount =>
        IsNumeric && !HasTimestamps && (Name is null ? !HasYears : !ColumnNames.IsNoAmount(Name));

    /// <summary>Unix times and dates such as 20240131 are large, close together and not round.</summary>
    private bool HasTimestamps =>
        Numbers.Length > 0
        && Numbers.Min() is >= 19_000_000 and < long.MaxValue
        && Numbers.Max() < 4 * Numbers.Min()
        && Numbers.Any(value => value % 10_000 != 0);

    private bool HasYears =>
        Numbers.Length > 2 && Numbers.All(value => value is >= 1900 and <= 2100 && double.IsInteger(value));

    private bool IsOneUnixDay => Numbers is [>= 1e9, ..] && Numbers.Max() - Numbers.Min() < 86_400;

    private bool IsSensorLog =>
        AreTicks
        && Numbers.Zip(Numbers.Skip(1), (time, next) => next - time).Where(step => step != 0).DefaultIfEmpty().Min()
            == SensorWindow;

    private bool AreTicks => Counts.Count >= 3 && Numbers.All(time => (time - Numbers[0]) % SensorWindow == 0);

    /// <summary>Whether a cell is a date, a clock time or an arrow.</summary>
    public static bool IsForeign(string cell) => ForeignCell().IsMatch(cell);

    /// <summary>Whether numbers count the rows, from 0 as pandas does or from 1 as R does.</summary>
    public static bool AreRowNumbers(double[] numbers) =>
        numbers is [0 or 1, _, ..] && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    [GeneratedRegex(
        @"\A(\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/.]\w\w?\w?[-/.]\d{4}"
            + @"|(\d\d?/\d\d?/\d\d|\d\d?:\d\d(:\d\d(\.\d+)?)?|--|<?->|p[pd])\z)"
    )]
    private static partial Regex ForeignCell();
}
