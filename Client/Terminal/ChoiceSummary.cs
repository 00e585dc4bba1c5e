using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;

namespace Spreaders.Client.Terminal;

/// <summary>Standard output of a choice: the answers, then how to read them, what to do next and the files.</summary>
internal sealed class ChoiceSummary(ChoiceRecord choice, string folder)
{
    /// <summary>A set of more nodes than the first number shows only as many as the second.</summary>
    private const int MostShownWhole = 20;
    private const int ShownOfMore = 10;

    private readonly Screen screen = new();
    private readonly ChoiceText text = new(choice);

    public static void Print(ChoiceRecord choice, string folder, Notices notices) =>
        new ChoiceSummary(choice, folder).Print(notices);

    private void Print(Notices notices)
    {
        screen.Line(Headings.Network(choice));
        notices.LeftToGive(choice.Doubts).ForEach(screen.Warn);
        if (text.IsTabled)
        {
            AllPoints();
        }
        else
        {
            text.Cases.ForEach(Point);
        }

        screen.Line();
        if (Names.Sentences(text.Overlap, text.Among) is [_, ..] ofAll)
        {
            screen.Line(ofAll);
        }

        screen.Line(text.Setting);
        screen.Line();
        if (BudgetStep.After(text.Cases) is { } step)
        {
            screen.Line(step.Introduction);
            screen.Rerun(ChoiceCommandText.WithBudget(choice, step.Budget, folder), choice);
            screen.Line();
        }

        screen.Files(folder, choice.Files ?? []);
    }

    private void AllPoints()
    {
        screen.Line();
        screen.Line(text.Overview);
        screen.Table(ChoiceTables.Points(text.Cases));
        text.Warnings().ToList().ForEach(screen.Warn);
    }

    private void Point(ChoiceCase at)
    {
        var findings = new ChoiceFindings(at);
        screen.Line();
        screen.Heading(at.Heading);
        screen.Line(new ChoiceHeadline(at).Text);
        findings.Warnings().ToList().ForEach(screen.Warn);
        if (at.Point.Chosen is not null)
        {
            screen.Line();
            Nodes(at);
            screen.Line();
            findings.OnTheSet().ToList().ForEach(screen.Line);
        }

        screen.Line(findings.OtherMeasures());
        screen.Line();
        screen.Table(ChoiceTables.Sets(at));
    }

    private void Nodes(ChoiceCase at)
    {
        var shown = at.Size <= MostShownWhole ? at.Size : ShownOfMore;
        screen.Table(ChoiceTables.Nodes(at, shown, screen.LabelLength));
        if (at.Size > 1)
        {
            var rest = shown < at.Size ? $"The other {at.Size - shown:N0} nodes are in chosen.csv." : null;
            screen.Line(Names.Sentences(ChoiceTables.OfNodes, rest));
        }
    }
}
