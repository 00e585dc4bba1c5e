using Spreaders.Client.Terminal;
using Spreaders.Client.Words;

namespace Spreaders.Client.Comparing;

/// <summary>A comparison on standard output.</summary>
internal static class CompareSummary
{
    /// <summary>The page and the JSON have more leaders, and their whole names.</summary>
    private const int MostLeaders = 10;
    private const int LeastName = 12;
    private const string Indent = "  ";

    public static void Print(CompareRecord record, string folder)
    {
        var screen = new Screen();
        void Line(string text) => screen.Line(text.TrimEnd());
        record.Verdict.ToList().ForEach(Line);
        Differences(screen, record);
        foreach (var point in record.Results)
        {
            Line("");
            Array.ForEach(CompareText.Heading(record, point), Line);
            Array.ForEach(CompareText.Lead(record, point), Line);
            var table = CompareText.Table(record, point);
            var rows = point.Other is null ? table.Rows : table.Rows.Take(Math.Min(point.Top, MostLeaders));
            Table(screen, [table.Header, .. rows]);
            CompareText.Details(record, point).ToList().ForEach(Line);
        }

        Line("");
        Line(CompareText.Key(record));
        record.Notes.ToList().ForEach(Line);
        Line($"Files in {folder}: {CompareFiles.Html}, {CompareFiles.Csv}, {CompareFiles.Json}");
    }

    private static void Differences(Screen screen, CompareRecord record)
    {
        if (!record.IsOfFolders)
        {
            return;
        }

        screen.Line();
        if (CompareText.Setting(record) is { } setting)
        {
            screen.Line(setting);
        }

        foreach (var difference in record.Differences.Where(one => one.IsWarning))
        {
            screen.Warn($"{difference.Message}.");
        }

        if (record.LikeForLike is var (message, command))
        {
            screen.Line($"{message}:");
            screen.Command(command);
        }
    }

    private static void Table(Screen screen, string[][] rows)
    {
        // The names lead every block, and must leave room for any one column.
        var room = screen.Width - Indent.Length;
        var forNames = room - TerminalLayout.ColumnGap - rows.Max(row => row.Skip(1).Max(TerminalLayout.Cells));
        rows = [.. rows.Select(string[] (row) => [Names.Shorten(row[0], Math.Max(LeastName, forNames)), .. row[1..]])];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var (number, block) in TerminalLayout.Blocks(rows, room).Index())
        {
            if (number > 0)
            {
                screen.Line();
            }

            foreach (var row in rows)
            {
                var cells = block.Select(at => at == 0 ? row[at].PadRight(widths[at]) : row[at].PadLeft(widths[at]));
                screen.Line(Indent, string.Join(new string(' ', TerminalLayout.ColumnGap), cells));
            }
        }
    }
}
