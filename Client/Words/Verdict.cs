using Spreaders.Client.Results;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>Puts the <see cref="Findings"/> of one p into the sentences that run.json keeps.</summary>
internal static class Verdict
{
    public static AgreementRecord Pronounce(
        Agreement agreement,
        SimulationResult result,
        double lambda,
        LambdaScale scale,
        double? lambdaLeft = null
    )
    {
        var findings = Findings.Of(agreement, result);
        var cautions = new Cautions(result, findings, lambda, scale) { LambdaLeft = lambdaLeft };
        var warnings = cautions.Warnings().ToList();
        string?[] verdict =
        [
            cautions.Remark,
            RankText.Places(result),
            RankText.Centralities(findings, result.Nodes.Count, Terms.Of(result)),
            TheoryText.Finding(findings),
        ];
        return new(agreement)
        {
            Verdict = [.. verdict.OfType<string>()],
            Warnings = [.. warnings.Select(warning => warning.Text)],
            WarningKinds = [.. warnings.Select(warning => warning.Kind)],
        };
    }
}
