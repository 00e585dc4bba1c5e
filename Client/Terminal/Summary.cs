using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;

namespace Spreaders.Client.Terminal;

/// <summary>
/// The answer on standard output: for each p who leads and the verdict, then what to do next and the files.
/// </summary>
internal static class Summary
{
    public static void Print(RunRecord run, string folder)
    {
        var screen = new Screen();
        var isSimulated = run.Parameters.Runs is not null;
        screen.Line(Headings.Network(run));
        foreach (var sentences in new[] { Headings.Sir(run), Terms.Of(run).Rules }.OfType<string>())
        {
            screen.Line(sentences);
        }

        foreach (var doubt in run.Doubts)
        {
            screen.Warn(doubt);
        }

        // Beside a simulation, the solvers' notes are left to the report. One that holds at every p is said once.
        var notes = run.Results.SelectMany(point => isSimulated ? [] : point.Notes).ToHashSet();
        var commonNotes = notes.Where(note => run.Results.All(point => point.Notes.Contains(note))).ToList();
        notes.ExceptWith(commonNotes);

        foreach (var point in run.Results)
        {
            screen.Line();
            screen.Heading($"{Headings.Point(run, point)}: {Headings.Ranking(run, point)}");
            screen.Line(new Headline(run, point).Text);
            var (headers, rows) = LeaderTable.Of(run, point, Math.Clamp(screen.Width - 64, 16, 60));
            screen.Table(headers, rows, LeaderTable.TextColumns(run));

            foreach (var sentence in PointText.Findings(run, point).Concat(point.Notes.Where(notes.Contains)))
            {
                screen.Line(sentence);
            }

            foreach (var warning in PointText.Warnings(run, point))
            {
                screen.Warn(warning);
            }
        }

        screen.Line();
        commonNotes.ForEach(screen.Line);
        if (!isSimulated)
        {
            screen.Warn(TheoryText.Unchecked(Terms.Of(run)));
        }

        if (ThresholdText.Of(run) is { } threshold)
        {
            screen.Line(threshold);
            screen.Line();
        }

        if (NextStep.After(run) is { } step)
        {
            screen.Line(NextStepText.Introduction(step));
            screen.Command(step.Command(run, folder));
            screen.Line();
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
        screen.Line(
            $"Files in {folder}: {string.Join(", ", files.Where(file => File.Exists(Path.Combine(folder, file))))}"
        );
    }
}
