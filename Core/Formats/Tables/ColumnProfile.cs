using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>What a column looks like, taken alone. The kinds run from the least like ids to the most.</summary>
internal enum ColumnKind
{
    /// <summary>Dates, clock times, arrows, nothing at all, or anything under a name such as weight or age.</summary>
    NotIds,

    /// <summary>Fractions, Unix times, years or a sensor's seconds. Ids may look so, but then at both ends.</summary>
    Measure,

    /// <summary>A count of the rows: an index, or the nodes of a tree.</summary>
    RowNumbers,

    /// <summary>A new value in every row, or a few words: references and kinds of link, or cases and hubs.</summary>
    Tags,
    Plain,
}

/// <summary>One column of a sample, as evidence for the choice of nodes and of weights.</summary>
internal sealed partial class ColumnProfile
{
    // The years 1900 to 2100 written as 20240131, and Unix times from 2001 on, in seconds and in milliseconds.
    public const double FirstCompactDate = 19e6;
    private const double LastCompactDate = 21e6;
    private const double FirstUnixSecond = 1e9;
    private const double LastUnixSecond = 2.2e9;
    private const double FirstUnixMillisecond = 1e12;

    /// <summary>A column is of one kind if all but this share of its cells are, to allow for damaged rows.</summary>
    private const double MostStray = 0.25;

    private const int RowsPerFall = 20;

    /// <summary>Fewer rows than this may rise, or all differ, by chance.</summary>
    private const int AmpleRows = 20;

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
        var isAbsent = present.Length == 0 || rows.Count(row => row.Width <= index) > MostStray * rows.Length;
        var hasDates = !IsNumeric && Counts.Keys.Count(IsDateOrArrow) > (1 - MostStray) * Counts.Count;
        var isFew = Counts.Count <= Math.Min(present.Length / 2, 2 * Math.Sqrt(present.Length));
        var isUnique = Counts.Count == present.Length && present.Length >= AmpleRows;
        Kind =
            isAbsent || hasDates || (Name is not null && ColumnNames.IsAttribute(Name)) ? ColumnKind.NotIds
            : IsNumeric && (HasFractions || HasTimestamps || IsSensorLog || (HasYears && Rises)) ? ColumnKind.Measure
            : AreRowNumbers(Numbers) ? ColumnKind.RowNumbers
            : (isFew && !IsNumeric) || (isUnique && !Rises) ? ColumnKind.Tags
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

    public bool MayBeIds => Kind is not (ColumnKind.NotIds or ColumnKind.Measure);

    public bool MayBeTimes =>
        Counts.Count > 0
        && (!MayBeIds || (Rises && Kind != ColumnKind.RowNumbers))
        && !(Name is not null && ColumnNames.IsAttribute(Name));

    public bool HasFractions => !Numbers.All(double.IsInteger);

    public bool HasYears => Numbers.Length > 2 && !HasFractions && Numbers.All(value => value is >= 1900 and <= 2100);

    /// <summary>Whether the numbers rise down the rows, bar one step in twenty.</summary>
    public bool Rises => Numbers.Length >= AmpleRows && RowsPerFall * Steps.Count(step => step < 0) < Numbers.Length;

    private bool HasTimestamps =>
        Numbers.Length > 0
        && Numbers.All(value =>
            value is (>= FirstCompactDate and < LastCompactDate) or (>= FirstUnixSecond and < LastUnixSecond)
            || value >= FirstUnixMillisecond
        );

    private bool IsSensorLog =>
        Counts.Count >= 3
        && Steps.All(step => step % SensorWindow == 0)
        && Steps.Where(step => step != 0).DefaultIfEmpty().Min() == SensorWindow;

    private IEnumerable<double> Steps => Numbers.Zip(Numbers.Skip(1), (number, next) => next - number);

    /// <summary>Whether a cell is a date, a clock time or an arrow.</summary>
    public static bool IsDateOrArrow(string cell) => DateOrArrow().IsMatch(cell);

    /// <summary>Whether numbers count the rows, from 0 as pandas does or from 1 as R does.</summary>
    public static bool AreRowNumbers(double[] numbers) =>
        numbers is [0 or 1, _, ..] && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    [GeneratedRegex(
        @"\A(\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/.](\d\d?|\p{L}{3})[-/.]\d{4}"
            + @"|(\d\d?/\d\d?/\d\d|\d\d?:\d\d(:\d\d(\.\d+)?)?|--|<?->|p[pd])\z)"
    )]
    private static partial Regex DateOrArrow();
}
