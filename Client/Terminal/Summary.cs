using Spectre.Console;
using Spreaders.Client.Results;
using Spreaders.Silo;

namespace Spreaders.Client.Terminal;

/// <summary>The answer on standard output: for each p the leading nodes and the verdict, and then where the files are.</summary>
internal static class Summary
{
    public static void Print(RunRecord run, string folder)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );

        // Nothing is wrapped in a file, so that a search finds whole sentences.
        console.Profile.Width = Console.IsOutputRedirected || console.Profile.Width < 20 ? 4096 : console.Profile.Width;
        void Line(string text, Style? style = null)
        {
            console.Write(new Text(SafeText.Of(text), style));
            console.WriteLine();
        }

        Line(Phrases.Network(run));
        foreach (var point in run.Results)
        {
            console.WriteLine();
            Line($"{Phrases.Point(point)}: {Phrases.Ranking(point)}", new Style(decoration: Decoration.Bold));
            console.Write(Leaders(run, point, Math.Clamp(console.Profile.Width - 58, 16, 60)));
            foreach (var sentence in Phrases.Findings(point).Concat(point.Notes))
            {
                Line(sentence);
            }

            foreach (var warning in Phrases.Warnings(point))
            {
                Line($"Warning: {warning}", new Style(Color.Yellow));
            }
        }

        string[] files =
        [
            ResultFolder.Report,
            ResultFolder.Nodes,
            ResultFolder.Centralities,
            ResultFolder.Distributions,
            ResultFolder.Record,
        ];
        console.WriteLine();
        Line($"Files in {folder}: {string.Join(", ", files.Where(file => File.Exists(Path.Combine(folder, file))))}");
    }

    private static Table Leaders(RunRecord run, PointRecord point, int labelLength)
    {
        var (headers, rows) = Phrases.Leaders(run, point, labelLength);
        var table = new Table().Border(TableBorder.None);
        foreach (var header in headers)
        {
            table.AddColumn(
                new TableColumn(new Text(header))
                {
                    Alignment = header == "node" ? Justify.Left : Justify.Right,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        return table;
    }
}
