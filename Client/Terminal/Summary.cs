using Spectre.Console;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Terminal;

/// <summary>The answer on standard output: for each p who leads and the verdict, then what to do next and the files.</summary>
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

        void Warn(string text) => Line($"Warning: {text}", new Style(Color.Yellow));

        var isSimulated = run.Parameters.Runs is not null;
        Line(Headings.Network(run));
        foreach (var sentences in new[] { Headings.Sir(run), Terms.Of(run).Rules }.OfType<string>())
        {
            Line(sentences);
        }

        foreach (var doubt in run.Doubts)
        {
            Warn(doubt);
        }

        // Beside a simulation, the solvers' notes are left to the report. One that holds at every p is said once.
        var notes = run.Results.SelectMany(point => isSimulated ? [] : point.Notes).ToHashSet();
        var commonNotes = notes.Where(note => run.Results.All(point => point.Notes.Contains(note))).ToList();
        notes.ExceptWith(commonNotes);

        foreach (var point in run.Results)
        {
            console.WriteLine();
            var heading = $"{Headings.Point(run, point)}: {Headings.Ranking(run, point)}";
            Line(heading, new Style(decoration: Decoration.Bold));
            Line(new Headline(run, point).Text);
            console.Write(Leaders(run, point, Math.Clamp(console.Profile.Width - 64, 16, 60)));

            foreach (var sentence in PointText.Findings(run, point).Concat(point.Notes.Where(notes.Contains)))
            {
                Line(sentence);
            }

            foreach (var warning in PointText.Warnings(run, point))
            {
                Warn(warning);
            }
        }

        console.WriteLine();
        commonNotes.ForEach(note => Line(note));
        if (!isSimulated)
        {
            Warn(TheoryText.Unchecked(Terms.Of(run)));
        }

        if (ThresholdText.Of(run) is { } threshold)
        {
            Line(threshold);
            console.WriteLine();
        }

        if (NextStep.After(run) is { } step)
        {
            // The terminal wraps the command itself, so that it can be copied as one line.
            Line(NextStepText.Introduction(step));
            Console.WriteLine($"  {SafeText.Of(step.Command(run, folder))}\n");
        }

        string[] files =
        [
            ResultFolder.Report,
            ResultFolder.Nodes,
            .. run.Attributes is null ? [] : new[] { ResultFolder.Attributes },
            ResultFolder.Centralities,
            ResultFolder.Distributions,
            ResultFolder.Record,
        ];
        Line($"Files in {folder}: {string.Join(", ", files.Where(file => File.Exists(Path.Combine(folder, file))))}");
    }

    private static Table Leaders(RunRecord run, PointRecord point, int labelLength)
    {
        var (headers, rows) = LeaderTable.Of(run, point, labelLength);
        var table = new Table().Border(TableBorder.None);
        foreach (var (column, header) in headers.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(header))
                {
                    Alignment = LeaderTable.TextColumns(run).Contains(column) ? Justify.Left : Justify.Right,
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
