using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>Puts the <see cref="Findings"/> of one p into the sentences that run.json keeps.</summary>
internal static class Verdict
{
    public static AgreementRecord Pronounce(Agreement agreement, SimulationResult result)
    {
        var findings = Findings.Of(agreement, result);
        var nodes = result.Nodes.Count;
        string?[] verdict =
        [
            RankText.Places(result),
            TheoryText.Finding(findings, nodes),
            RankText.Centralities(findings, nodes, Terms.Of(result)),
        ];
        string?[] warnings =
        [
            findings.JudgedBy != findings.RankedBy ? CannotRank(findings.RankedBy) : null,
            findings.DistortingLateShare is { } share ? CutOff(result, share) : null,
        ];
        return new(agreement) { Verdict = [.. verdict.OfType<string>()], Warnings = [.. warnings.OfType<string>()] };
    }

    private static string CannotRank(RankBy by) =>
        by == RankBy.Endemic
            ? "Next to no outbreak became endemic, so nodes with no such chance are in order of size."
            : $"No outbreak died out, so {Measure.Of(by).ShortPhrase} cannot rank the nodes "
                + "and they are in order of degree.";

    private static string CutOff(SimulationResult result, double lateShare)
    {
        var steps = result.Options.MaxSteps;
        var longer = Math.Min(10L * steps, SimulationOptions.MostSteps);
        var next = $" Run again with --max-steps {longer} and another --out, and see how far the endemic share falls.";
        return $"The cut-off of {Wording.Count(steps, Terms.Of(result).Time.Unit)} shapes these results: outbreaks are "
            + $"still dying out as it nears (those that end in its second half make up {Numbers.Percent(lateShare)} of "
            + $"the mean duration), so some that count as endemic are only long-lived.{(longer > steps ? next : "")}";
    }
}
