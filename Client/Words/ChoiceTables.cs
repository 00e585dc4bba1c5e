using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using static Spreaders.Client.Words.EstimateText;

namespace Spreaders.Client.Words;

/// <summary>The tables of a choice, the same in the terminal and in the report.</summary>
internal static class ChoiceTables
{
    public const string OfNodes =
        "Each row gives the infections with its node and those earlier in the order. The first k nodes are not always "
        + "the best k: --count k searches for those.";

    private const string Missing = "–";

    /// <summary>The first of the chosen nodes, each with the infections of the set up to it.</summary>
    public static TextTable Nodes(ChoiceCase at, int rows, int labelLength)
    {
        var nodes = at.Point.ChosenNodes;
        var infections = at.Reference.Orders().Skip(1).Select(order => order.Infections).ToList();
        var table = new TextTable(Math.Min(rows, nodes.Count))
            .Add("order", row => $"{row + 1}")
            .Add("node", row => Names.Shorten(SafeText.Of(nodes[row].Node), labelLength), isText: true);
        LeaderTable.Describe(table, at.Choice, row => (nodes[row].Attributes, nodes[row].Degree, nodes[row].Strength));
        return table.Add("infections", row => infections[row] is { } mean ? WithError(mean) : Missing);
    }

    /// <summary>The reference, then the rules and the user's sets from the best down, and then the empty set.</summary>
    public static TextTable Sets(ChoiceCase at)
    {
        var nobody = at.Point.Nobody;
        List<SetRecord> sets = [at.Reference, .. at.Others, .. at.Goal == Goal.Spread ? [] : new[] { nobody }];
        var table = new TextTable(sets.Count)
            .Add("set", row => sets[row].Nodes.Count == 0 ? at.Words.Nobody : SetText.Name(sets[row]), isText: true);
        if (at.Others.Any(set => set.Nodes.Count != at.Size))
        {
            table.Add("nodes", row => $"{sets[row].Nodes.Count:N0}");
        }

        table.Add("infections", row => WithError(sets[row].Infections));
        if (sets.Count > 1)
        {
            table.Add(Standings(at), row => Standing(at, sets[row]));
        }

        if (at.Goal == Goal.Watch)
        {
            return table
                .Add("detected", row => sets[row].Nodes.Count == 0 ? Missing : Chance(sets[row].Detected!))
                .Add("mean time", row => Mean(sets[row].Time!));
        }

        table.Add(at.Terms.Process.Chance.Header, row => Chance(sets[row].EndemicOrMajor));
        return at.Goal == Goal.Protect && at.Choice.HasLambda
            ? table.Add("λ left", row => sets[row].LambdaLeft is { } left ? $"{left:0.000}" : Missing)
            : table;
    }

    /// <summary>A row for each p, where they are too many for an answer each.</summary>
    public static TextTable Points(List<ChoiceCase> cases)
    {
        var first = cases[0];
        var choice = first.Choice;
        var table = new TextTable(cases.Count).Add(
            choice.HasLambda ? "λ" : "p",
            row => $"{(choice.HasLambda ? cases[row].Point.Lambda : cases[row].Point.P):G4}"
        );
        if (choice.Goal != Goal.Spread)
        {
            table.Add(first.Words.Nobody, row => Mean(cases[row].Point.Nobody.Infections));
        }

        var isChosen = first.Point.Chosen is not null;
        var isBestOfSeveral = !isChosen && first.Challenger is not null;
        if (isBestOfSeveral)
        {
            table.Add("your best set", row => SafeText.Of(cases[row].Reference.File!), isText: true);
        }

        table.Add(isChosen ? SetText.Chosen : "with the set", row => WithError(cases[row].Reference.Infections));
        if (first.Challenger is not null)
        {
            AddOther(isChosen ? "best rule" : "next best", at => at.Challenger!);
        }

        if (isChosen && first.OtherOwnSets.Any())
        {
            AddOther("your best set", at => at.OtherOwnSets.First());
        }

        return cases.Exists(one => one.Point.Enough is not null)
            ? table.Add("enough", row => $"{cases[row].Point.Enough ?? cases[row].Size:N0}")
            : table;

        void AddOther(string header, Func<ChoiceCase, SetRecord> other)
        {
            string Name(SetRecord set) => SafeText.Of(set.File ?? SetText.Name(set));
            table.Add(header, row => Name(other(cases[row])), isText: true);
            table.Add(Standings(first), row => Standing(cases[row], other(cases[row])));
        }
    }

    private static string Standings(ChoiceCase at) =>
        at.Point.Chosen is not null ? "chosen set has"
        : at.Point.OwnSets.Count == 1 ? "your set has"
        : "your best set has";

    private static string Standing(ChoiceCase at, SetRecord set) =>
        (set.Standing, set.Gap) switch
        {
            (null, _) => "",
            _ when set.HasSameNodesAs(at.Reference) => "the same nodes",
            (SetStanding.Tied, _) => "a tie",
            (SetStanding.Open, _) => "no clear gap",
            (_, { } gap) => $"{at.Words.Difference(gap)} ({(gap.Value > 0 ? "better" : "worse")})",

            // The other set has no infections, of which no share can be taken.
            _ => at.Words.IsMoreBetter ? "more (better)" : "more (worse)",
        };
}
