using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Tells from the values alone which columns hold the nodes: the two that share their labels.</summary>
internal static partial class UnnamedColumns
{
    /// <summary>SocioPatterns sensors report contacts in windows of this many seconds.</summary>
    private const int SensorWindow = 20;

    private const double EarliestUnixTime = 1e8;
    private const int SecondsADay = 86_400;

    /// <summary>Whether the first column holds times, and the next two the nodes in contact.</summary>
    public static bool StartWithTime(SampleRow[] sample)
    {
        // A few bad rows must not turn all the times into nodes.
        var dated = sample.Count(row => row.Count >= 3 && IsDate(row[0]) && !IsDate(row[1]));
        var rows = sample.Where(row => row.Count >= 3 && SampleRow.IsNumber(row[0])).ToArray();
        if (4 * rows.Length <= 3 * sample.Length)
        {
            return 4 * dated > 3 * sample.Length;
        }

        // Nobody is in contact with themselves, whereas a weight often equals an id.
        if (1000 * rows.Count(row => row[1] == row[2]) > rows.Length)
        {
            return false;
        }

        var times = rows.Select(row => Numeral.Real(row[0]) ?? 0).ToArray();
        var (first, later) = (Overlap(rows, 0, 1), Overlap(rows, 1, 2));
        var isSorted = 20 * times.Zip(times.Skip(1)).Count(step => step.Second < step.First) < times.Length;
        var isSensor = times.Distinct().Count() >= 3 && times.All(time => (time - times[0]) % SensorWindow == 0);
        var isUnix = first == 0 && times.Min() >= EarliestUnixTime;
        var isFractional = times.Any(time => !double.IsInteger(time)) && first < 0.1;
        var isAmple = rows.Length >= 20 && later >= (first == 0 ? 0.2 : 0.5) && later > first;

        // The sample of a dense list may span a single moment, and show too few nodes for any overlap.
        var isOneDay =
            isUnix
            && times.Max() - times.Min() < SecondsADay
            && rows.All(row =>
                Numeral.Natural(row[1]) < EarliestUnixTime && Numeral.Natural(row[2]) < EarliestUnixTime
            );
        return isOneDay || (later > first && (isSensor || isUnix || isFractional || (isSorted && isAmple)));
    }

    /// <summary>Whether the first column counts the rows, from 0 as pandas does or from 1 as R does.</summary>
    public static bool StartWithCounter(SampleRow[] rows) =>
        rows.Length > 0
        && Numeral.Natural(rows[0][0]) is (0 or 1) and var first
        && rows.Index().All(row => Numeral.Natural(row.Item[0]) == first + row.Index);

    /// <summary>Whether the second column is more like the third than like the first.</summary>
    public static bool SecondAndThirdMatch(SampleRow[] rows) =>
        rows.All(row => row.Count >= 3)
        && Overlap(rows, 1, 2) is var later
        && (
            rows.All(row => SampleRow.IsNumber(row[0]) && SampleRow.IsText(row[1]) && SampleRow.IsText(row[2]))
                ? later > 0 || StartWithCounter(rows)
                : later > Overlap(rows, 0, 1)
        );

    /// <summary>Whether the second column names a relation, as in Cytoscape's "a pp b" and in "a -> b".</summary>
    public static bool HaveRelationBetween(SampleRow[] rows) =>
        rows.Length > 0
        && rows.All(row => row.Count >= 3 && !SampleRow.IsNumber(row[1]))
        && (
            rows.All(row => row[1] is "-" or "--" or "->" or "<->" or "pp" or "pd")
            || (Overlap(rows, 0, 1) == 0 && Overlap(rows, 0, 2) > 0 && Values(rows, 1).Count < Values(rows, 2).Count)
        );

    /// <summary>Whether the first two columns hold a date and a clock time, or a start and an end.</summary>
    public static bool StartWithTwoDates(SampleRow[] rows) =>
        rows.Length > 0 && rows.All(row => row.Count >= 4 && IsDate(row[0]) && IsDate(row[1]));

    private static bool IsDate(string cell) => DateOrClock().IsMatch(cell);

    /// <summary>The share of the two columns' distinct values that occur in both.</summary>
    private static double Overlap(SampleRow[] rows, int one, int other)
    {
        var (left, right) = (Values(rows, one), Values(rows, other));
        var shared = left.Count(right.Contains);
        return shared / (double)Math.Max(1, left.Count + right.Count - shared);
    }

    private static HashSet<string> Values(SampleRow[] rows, int column) => [.. rows.Select(row => row[column])];

    [GeneratedRegex(@"\A(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d{4}/\d\d/\d\d|\d\d?:\d\d(:\d\d(\.\d+)?)?\z)")]
    private static partial Regex DateOrClock();
}
