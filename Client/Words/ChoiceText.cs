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

    /// <summary>The answer that opens the table of all values of p.</summary>
    public string Overview
    {
        get
        {
            var first = Cases.MinBy(at => at.Point.P)!;
            var last = Cases.MaxBy(at => at.Point.P)!;
            var subject = choice.Count is { } count ? $"the {Wording.Nodes(count)} chosen for each {Symbol}"
                : choice.Results[0].OwnSets.Count == 1 ? $"your set {SetText.Quoted(first.Reference)}"
                : $"the best of your sets at each {Symbol}";
            string At(ChoiceCase at) => $"{EstimateText.Mean(at.Reference.Infections)} at {at.Place}";
            var enough = "Under \"enough\" is how many of the nodes, in order, give at least "
                + $"{Numbers.Exact(1 - ChoiceResult.NearlyAsWell)} of the whole set's benefit.";
            return Names.Sentences(
                $"With {subject}, the {first.Words.Infections} go from {At(first)} to {At(last)}.",
                choice.Results.Any(point => point.Enough is not null) ? enough : null,
                choice.Count is null ? null : "The nodes are in chosen.csv."
            );
        }
    }

    /// <summary>What the sets chosen at several values of p share. Null if there are not several.</summary>
    public string? Overlap
    {
        get
        {
            if (Cases.Count == 1 || Cases[0].Point.Chosen is not { } first || Cases[0].HadNoChoice)
            {
                return null;
            }

            var shared = Cases.Aggregate(first.Nodes, (inAll, at) => [.. inAll.Intersect(at.Reference.Nodes)]);
            var named = shared.Count <= MostNodesNamed ? SetText.Nodes(shared) : Wording.Nodes(shared.Count);
            return shared.Count == first.Nodes.Count ? $"The same set was chosen at every {Symbol}."
                : shared.Count == 0 ? $"A set was chosen for each {Symbol}, and no node is in all of them."
                : $"A set was chosen for each {Symbol}, and they have {named} in common.";
        }
    }

    /// <summary>Who could be chosen, if not everyone.</summary>
    public string? Among =>
        choice is { Among: { } among, Count: not null }
            ? "The search and the rules were limited to the "
                + $"{(among.Nodes == 1 ? "one node" : Wording.Nodes(among.Nodes))} "
                + $"that --among {SafeText.Of(among.Source)} allows."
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
        group at.Place by warning into places
        select places.Count() == Cases.Count ? places.Key : $"At {Names.List([.. places])}: {places.Key}";
}
