using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;

namespace Spreaders.Client.Terminal;

/// <summary>Standard output: the answers, then how to read them, what to do next and the files.</summary>
internal sealed class Summary(RunRecord run, string folder)
{
    private readonly Screen screen = new();

    public static void Print(RunRecord run, string folder) => new Summary(run, folder).Print();

    private void Print()
    {
        screen.Line(Headings.Network(run));
        if (ImmuneText.Opening(run) is { } immune)
        {
            screen.Line(immune);
        }

        run.Doubts.ToList().ForEach(screen.Warn);
        if (run.IsSweep)
        {
            Sweep();
        }
        else
        {
            run.Results.ToList().ForEach(Point);
        }

        screen.Line();
        if (!run.IsSimulated)
        {
            screen.Warn(TheoryText.Unchecked(Terms.Of(run)));
            PointText.Notes(run).ToList().ForEach(screen.Line);
        }

        screen.Line(Headings.Setting(run));
        screen.Line();
        NextSteps();
        screen.Files(folder, ResultFolder.FilesOf(run, withReport: true));
    }

    private void Sweep()
    {
        var threshold = new ThresholdText(run);
        var sweep = new SweepText(run);
        screen.Line();
        screen.Heading(threshold.Answer);
        screen.Table(sweep.Table(screen.LabelLength));
        string?[] lines = [sweep.Legend, threshold.Method, GroupText.OfSweep(run)];
        lines.OfType<string>().ToList().ForEach(screen.Line);
        sweep.Warnings().ToList().ForEach(screen.Warn);
    }

    private void Point(PointRecord point)
    {
        screen.Line();
        screen.Heading($"{Headings.Point(run, point)}: {Headings.Ranking(run, point)}");
        screen.Line(new Headline(run, point).Text);
        PointText.Warnings(run, point).ToList().ForEach(screen.Warn);
        screen.Table(LeaderTable.Of(run, point, screen.LabelLength));
        PointText.Findings(run, point).ToList().ForEach(screen.Line);
        if (GroupText.Of(run, point) is var (answer, groups))
        {
            screen.Line();
            screen.Line(answer);
            screen.Table(groups);
        }
    }

    private void NextSteps()
    {
        if (NextStep.After(run) is not { } step)
        {
            return;
        }

        // A sweep's command would list every λ.
        screen.Line(run.IsSweep ? NextStepText.Brief(step) : NextStepText.Introduction(step));
        if (!run.IsSweep)
        {
            screen.Rerun(step.Command(run, folder), run);
        }

        screen.Line();
    }
}
