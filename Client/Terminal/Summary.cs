using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using static Spreaders.Client.Results.ResultFolder;

namespace Spreaders.Client.Terminal;

/// <summary>Standard output: for each p who leads and the verdict, then what to do next and the files.</summary>
internal static class Summary
{
    public static void Print(RunRecord run, string folder)
    {
        var screen = new Screen();
        var terms = Terms.Of(run);
        screen.Line(Headings.Network(run));
        string[] preface = [terms.Process.Preface(run), terms.Rules];
        preface.Where(line => line != "").ToList().ForEach(screen.Line);
        run.Doubts.ToList().ForEach(screen.Warn);

        // Beside a simulation, the solvers' notes are left to the report. One that holds at every p is said once.
        var notes = run.Results.SelectMany(point => run.IsSimulated ? [] : point.Notes).ToHashSet();
        var commonNotes = notes.Where(note => run.Results.All(point => point.Notes.Contains(note))).ToList();
        notes.ExceptWith(commonNotes);

        foreach (var point in run.Results)
        {
            screen.Line();
            screen.Heading($"{Headings.Point(run, point)}: {Headings.Ranking(run, point)}");
            screen.Line(new Headline(run, point).Text);

            // Labels get the width that the table's other columns, of about 64 characters, leave them.
            var table = LeaderTable.Of(run, point, labelLength: Math.Clamp(screen.Width - 64, 16, 60));
            screen.Table(table.Header, table.Rows, table.TextColumns);
            if (GroupText.Of(run, point) is var (answer, groups))
            {
                screen.Line(answer);
                screen.Table(groups.Header, groups.Rows, groups.TextColumns);
            }

            PointText.Findings(run, point).Concat(point.Notes.Where(notes.Contains)).ToList().ForEach(screen.Line);
            PointText.Warnings(run, point).ToList().ForEach(screen.Warn);
        }

        screen.Line();
        commonNotes.ForEach(screen.Line);
        if (!run.IsSimulated)
        {
            screen.Warn(TheoryText.Unchecked(terms));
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

        string[] attributes = run.Attributes is null ? [] : [Attributes];
        string[] files = [Report, Nodes, .. attributes, Centralities, Distributions, Record];
        var written = files.Where(file => File.Exists(Path.Combine(folder, file)));
        screen.Line($"Files in {folder}: {string.Join(", ", written)}");
    }
}
