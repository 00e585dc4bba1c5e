using Spreaders.Client.Results;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>What is said of the theories. A poor one is no warning, since the simulation holds without it.</summary>
internal static class TheoryText
{
    private const string SimulationStands = "The simulated results hold regardless.";

    public static string Unchecked(Terms terms) =>
        "No simulation has checked these numbers. Theory can be far off, above all on small or clustered networks, "
        + $"where it may predict {terms.Process.ErrorOfTheory}. 'spreaders run' checks it.";

    /// <summary>Null if no theory was asked for.</summary>
    public static string? Finding(Findings findings, int nodes)
    {
        var measure = Measure.Of(findings.JudgedBy).ShortPhrase;
        var several = findings.TheoriesAsked > 1;
        return findings.Theory switch
        {
            null when findings.TheoriesAsked == 0 => null,
            null => $"No theory asked for gives {measure} of every node here, so none is compared.",
            { Closeness: Closeness.Far, EndemicMiss: null } theory when several =>
                $"No theory fits here: none comes within {Numbers.Percent(theory.Fit.Error ?? 0)} in {measure}. "
                    + SimulationStands,
            { Closeness: Closeness.Far } theory => several
                ? $"No theory fits here: even {Miss(theory, measure)}. {SimulationStands}"
                : $"The theory does not fit here: {Miss(theory, measure)}. {SimulationStands}",
            { EndemicMiss: not null } theory =>
                $"Theory fits only in part: {Miss(theory, measure)}. {SimulationStands}",
            { Closeness: Closeness.TooNoisyToTell } => "These runs are too few to judge a theory; raise --runs.",
            var theory => (several ? $"The closest theory is {theory.Name}" : $"Theory {theory.Name} is close")
                + $": {Closely(theory.Fit, findings.JudgedBy, nodes)}.",
        };
    }

    /// <summary>The paper's own theory, unless the verdict speaks of it.</summary>
    public static string? Qmf(PointRecord point) =>
        point.Agreement is { ClosestTheory: not "qmf" } agreement
        && agreement.Theories.GetValueOrDefault("qmf")?.Of(point.RankedBy) is { MeanError: { } error } fit
            ? $"Quenched mean field (qmf): its mean {Names.Symbol(point.RankedBy)} {Numbers.Gap(error)}"
                + (fit.KendallTau is { } tau ? $" (Kendall τ {tau:F2})." : ".")
            : null;

    private static string Closely(Fit fit, RankBy measure, int nodes)
    {
        var perNode = fit.WithinNoise switch
        {
            true => ", and per node it is within the sampling noise",
            false => $", and per node it is {Numbers.Percent(fit.ExcessError ?? 0)} off",
            null => "",
        };
        return $"its mean {Names.Symbol(measure)} {Numbers.Gap(fit.MeanError ?? 0)}{perNode}"
            + (fit.KendallTau is null ? "" : $" ({RankText.Agreement(fit.KendallTau, fit.TopOverlap, nodes)})");
    }

    private static string Miss(TheoryFinding theory, string measure) =>
        theory.EndemicMiss is var (predicted, simulated)
            ? $"{theory.Name} makes {Numbers.Percent(predicted)} of outbreaks endemic, "
                + $"where the simulation finds {Numbers.Percent(simulated)}"
            : $"{theory.Name} is {Numbers.Percent(theory.Fit.Error ?? 0)} off in {measure}";
}
