using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>What is said of a choice as a whole, over all its values of p.</summary>
internal sealed class ChoiceText(ChoiceRecord choice)
{
    /// <summary>With more values of p, one table takes the place of an answer for each.</summary>
    private const int MostAnswers = 4;

    private const int MostNodesNamed = 10;

    public List<ChoiceCase> Cases { get; } = [.. choice.Results.Select(point => new ChoiceCase(choice, point))];

    public bool IsTabled => Cases.Count > MostAnswers;

    /// <summary>Opens the table of all values of p.</summary>
    public string Overview =>
        Names.Sentences(
            $"The table gives the mean {Cases[0].Words.Infections} at each {Symbol}.",
            choice.Results.Any(point => point.Enough is not null)
                ? $"Under \"enough\" is how many of the chosen nodes come within "
                    + $"{Numbers.Exact(ChoiceResult.NearlyAsWell)} of the whole set."
                : null
        );

    /// <summary>What the sets chosen at several values of p share. Null if there are not several.</summary>
    public string? Overlap
    {
        get
        {
            if (Cases.Count == 1 || Cases[0].Point.Chosen is not { } first || Cases[0].HadNoChoice)
            {
                return null;
            }

            List<string> shared = [.. Cases.Aggregate(first.Nodes.AsEnumerable(), (all, at) => all.Intersect(at.Reference.Nodes))];
            var named = SetText.NodesOrCount(shared, MostNodesNamed);
            return shared.Count == first.Nodes.Count ? $"The same set was chosen at every {Symbol}: {named}."
                : shared.Count == 0 ? $"Each {Symbol} has its own chosen set, and no node is in all of them."
                : $"Each {Symbol} has its own chosen set, and all of them have {named}.";
        }
    }

    /// <summary>Who could be chosen, if not everyone.</summary>
    public string? Among =>
        choice is { Among: { } among, Count: not null }
            ? $"The search and the rules could choose only among the {Wording.Nodes(among.Nodes)} of "
                + $"\"{Names.Label(among.Source)}\"."
            : null;

    /// <summary>What a reader needs in order to read the numbers. It follows the answers.</summary>
    public string Setting =>
        Names.Sentences(
            Cases[0].Words.Definition,
            Terms.Of(choice).Process.Counting(choice),
            Headings.Transmission(choice),
            choice.Count is null ? null : "All figures are from outbreaks that the search never saw.",
            Headings.StandardError
        );

    private string Symbol => choice.HasLambda ? "λ" : "p";

    /// <summary>Each warning once, with the values of p at which it holds.</summary>
    public IEnumerable<string> Warnings() =>
        from at in Cases
        from warning in new ChoiceFindings(at).Warnings()
        group Headings.Brief(choice, at.Point.P, at.Point.Lambda) by warning into places
        select places.Count() == Cases.Count ? places.Key : $"At {Names.List([.. places])}: {places.Key}";
}
