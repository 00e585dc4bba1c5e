using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The one line on the theories. A poor one is no warning, since the simulation holds without it.</summary>
internal static class TheoryText
{
    private const string GoBySimulation = "so go by the simulation";

    public static string Unchecked(Terms terms) =>
        "No simulation has checked these numbers. Theory can be far off, above all on small or clustered networks, "
        + $"where it may predict {terms.Process.ErrorOfTheory}. 'spreaders run' checks it.";

    /// <summary>Null if no theory was asked for.</summary>
    public static string? Finding(Findings findings)
    {
        var measure = Measure.Of(findings.JudgedBy);
        return findings.Theory switch
        {
            null when findings.TheoriesAsked == 0 => null,
            null when measure.Predicted is null => $"No theory predicts {measure.ShortPhrase}, so none is compared.",
            null => $"No theory asked for gives {measure.ShortPhrase} of every node here, so none is compared.",
            { Closeness: Closeness.Far } when findings.TheoriesAsked > 1 => $"No theory fits here, {GoBySimulation}.",
            { Closeness: Closeness.Far } theory =>
                $"{Names.Capital(Names.Theory(theory.Name))} does not fit here, {GoBySimulation}.",
            { EndemicMiss: var (predicted, simulated) } theory =>
                $"{Names.Capital(Names.Theory(theory.Name))} expects {Numbers.Percent(predicted)} of outbreaks to "
                    + $"become endemic where {Numbers.Percent(simulated)} do, {GoBySimulation}.",
            { Closeness: Closeness.TooNoisyToTell } => "These runs are too few to judge a theory; raise --runs.",
            var theory => $"{Names.Capital(Names.Theory(theory.Name))} predicts {measure.ShortPhrase} "
                + $"{Accuracy(theory.Fit)}{(findings.TheoriesAsked > 1 ? ", the best of those tried" : "")}.",
        };
    }

    // Where noise hides the error per node, all that was measured is the error of the mean over nodes.
    private static string Accuracy(Fit fit) =>
        fit.WithinNoise == false ? $"with a typical error of {Numbers.Percent(fit.Error ?? 0)}"
        : fit.Error < Numbers.LeastPercent ? "with no error that these runs can show"
        : $"to within {Numbers.Percent(fit.Error ?? 0)} on average over the nodes";
}
