using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>A comparison on standard output.</summary>
internal static class CompareSummary
{
    private const int MostLeaders = 10;

    public static void Print(CompareRecord record, string folder)
    {
        Line(CompareText.Title(record));
        record.Notes.ToList().ForEach(Line);
        foreach (var point in record.Results)
        {
            Line("");
            Array.ForEach(CompareText.Heading(record, point), Line);
            var (header, rows) = CompareText.Table(record, point);
            Table([header, .. point.Other is null ? rows : rows.Take(Math.Min(point.Top, MostLeaders))]);
            CompareText.Findings(record, point).ToList().ForEach(Line);
        }

        Line("");
        Line(CompareText.Key);
        Line($"Files in {folder}: {CompareFiles.Html}, {CompareFiles.Csv}, {CompareFiles.Json}");
    }

    private static void Table(string[][] rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, at) => at == 0 ? cell.PadRight(widths[at]) : cell.PadLeft(widths[at]));
            Line($"  {string.Join("  ", cells)}");
        }
    }

    private static void Line(string text) => Console.WriteLine(SafeText.Of(text.TrimEnd()));
}
