using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>What is said of a run with immune nodes. A bare "λ" is always the whole network's.</summary>
internal static class ImmuneText
{
    /// <summary>A list up to this long is spelled out.</summary>
    private const int MostNamed = 5;

    /// <summary>Who is immune, and who is ranked. Null if nobody is immune.</summary>
    public static string? Opening(RunRecord run)
    {
        if (run.Immune is not { } immune)
        {
            return null;
        }

        var who = immune.Count <= MostNamed
            ? Names.List([.. immune.FirstNodes.Select(Names.Label)])
            : $"listed in {immune.Source}";
        return $"{Wording.Nodes(immune.Count)} ({who}) {(immune.Count == 1 ? "is" : "are")} immune. These results are "
            + $"of the other {run.Nodes:N0}, and of the {Terms.Of(run).Links(run.Edges)} between them.";
    }

    /// <summary>Follows the sentences that say what λ is. Null if nobody is immune.</summary>
    public static string? Setting(RunRecord run) =>
        run.Immune is null
            ? null
            : Names.Sentences(
                run.HasLambda
                    ? "That is for the whole network, before anyone is immune. The \"λ left\" is the same R₀ at the "
                        + "same p without the immune nodes, and in theory an epidemic needs it to be above 1."
                    : null,
                "Outbreaks start only at nodes that are not immune, and degrees and other centralities leave out the "
                    + "immune ones."
            );

    /// <summary>The end of a sentence on where a theory puts the threshold.</summary>
    public static string Threshold(ImmuneRecord immune, Terms terms) =>
        "where the λ left is 1"
        + (immune.Threshold is { } at
            ? $", which is at λ = {at.Lambda:G4} ({terms.Time.P.Symbol} = {at.P:G4})."
            : ", which no p reaches.");
}
