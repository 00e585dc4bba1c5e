using Spreaders.Client.Results;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>Says which other sets of the same size do as well as the chosen one, and how they differ from it.</summary>
/// <remarks>Only a few sets are judged, so there may be many more of each kind.</remarks>
internal sealed class CloseSets(ChoiceCase at)
{
    /// <summary>Larger exchanges, or more of them, are no help in a sentence.</summary>
    private const int MostNodesExchanged = 2;
    private const int MostExchanges = 4;

    /// <summary>"node b in place of node a", or null if the sets differ in more than a few nodes.</summary>
    public string? Exchange(SetRecord other)
    {
        string[] added = [.. other.Nodes.Except(at.Reference.Nodes)];
        string[] dropped = [.. at.Reference.Nodes.Except(other.Nodes)];
        return added.Length > MostNodesExchanged ? null
            : dropped.Length == at.Size ? $"{SetText.Nodes(added)} instead"
            : $"{SetText.Nodes(added)} in place of {SetText.Nodes(dropped)}";
    }

    public IEnumerable<string> Sentences()
    {
        if (With(SetStanding.Tied) is [_, ..] tied)
        {
            var margin = at.Reference.Infections.Value == 0
                ? "also left no infections"
                : $"came within {Numbers.Exact(at.Point.Tolerance)} of the chosen one";
            yield return $"The best sets tie: at least {Others(tied)} {margin}.{Exchanges(tied)}";
        }

        // The first sentence has told of the sets that it names.
        if (With(SetStanding.Open).FindAll(set => !at.Open.Any(set.HasSameNodesAs)) is [_, ..] open)
        {
            yield return $"The simulation cannot tell at least {Others(open)} from the chosen one.{Exchanges(open)}";
        }
    }

    private static string Others(List<SetRecord> sets) =>
        sets.Count == 1 ? "one other set" : $"{sets.Count} other sets";

    private List<SetRecord> With(SetStanding standing)
    {
        List<SetRecord> different = [];
        foreach (var set in at.Words.BestFirst(at.Point.RunnersUp.Concat(at.Others)))
        {
            var isAlike = set.Standing == standing && set.Nodes.Count == at.Size;
            if (isAlike && !different.Append(at.Reference).Any(set.HasSameNodesAs))
            {
                different.Add(set);
            }
        }

        return different;
    }

    /// <summary>Each was judged alone: two exchanges made together may do worse.</summary>
    private string Exchanges(List<SetRecord> sets) =>
        sets.Select(Exchange).OfType<string>().Take(MostExchanges).ToList() switch
        {
            [] => $" choice.json has {(sets.Count == 1 ? "its" : "their")} nodes.",
            [var only] => $" {(sets.Count == 1 ? "It" : "One")} has {only}.",
            var several => $" One has {string.Join("; another has ", several)}.",
        };
}
