using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>Explains a result that looks wrong or could mislead: what was found, and what to do next.</summary>
internal sealed class Cautions(SimulationResult result, Findings findings, double lambda, LambdaScale scale)
{
    /// <summary>Above this endemic share, a mean over the outbreaks that die out leaves out most of them.</summary>
    public const double Most = 0.5;

    /// <summary>A range to try reaches this many times λ, since small networks have thresholds of 2 and more.</summary>
    private const double RangeReach = 3;

    /// <summary>So many steps show where outbreaks take off, at a modest cost.</summary>
    private const int FewestSteps = 10;

    private const string ChooseCutOff =
        "The report plots survival against time; run again with another --out, and with --max-steps set to the time "
        + "that you care about.";

    private static readonly double[] RoundSteps = [100, 25, 10, 2.5, 1, 0.5, 0.25, 0.1, 0.05, 0.025, 0.01];

    private readonly Terms terms = Terms.Of(result);

    /// <summary>The λ without the immune nodes, if there are any.</summary>
    public double? LambdaLeft { get; init; }

    private int CutOff => result.Options.MaxSteps;

    /// <summary>Each node's chance that its outbreak takes off.</summary>
    private IEnumerable<Estimate> Chances =>
        result.Nodes.Select(node => terms.Process.Chance.Influence(terms.Process.Chance.OfNode(node)));

    private string HardlyAny => Chances.Any(one => one.Value > 0) ? "hardly any outbreak" : "no outbreak";

    /// <summary>Whether late outbreaks weigh on the means, though they hardly change the endemic share.</summary>
    private bool OnlyMeansDependOnCutOff => findings.HasLateOutbreaks && findings.CutOff is { IsStillFalling: false };

    /// <summary>Where the means do not rank the nodes, their dependence on the cut-off is only a remark.</summary>
    public string? Remark =>
        OnlyMeansDependOnCutOff && findings.RankedBy == RankBy.Endemic
            ? "A few outbreaks die out only near the cut-off. They hardly change the endemic share, "
                + "but a higher --max-steps would raise the mean size and duration of those that die out."
            : null;

    public static string RankedByFizzles(string share, RankBy rankedBy) =>
        $"These need not be the strongest spreaders: {share} become endemic, and "
        + $"{Measure.Of(rankedBy).ShortPhrase} counts only those that fizzle out. Use --rank-by endemic.";

    public IEnumerable<(WarningKind Kind, string Text)> Warnings()
    {
        (WarningKind Kind, string? Text)[] all =
        [
            (WarningKind.BelowThreshold, BelowThreshold()),
            (WarningKind.CannotRank, CannotRank()),
            (WarningKind.MostlyEndemic, MostlyEndemic()),
            (WarningKind.CutOff, StillFalling() ?? LateOutbreaks()),
        ];
        return all.Where(warning => warning.Text is not null).Select(warning => (warning.Kind, warning.Text!));
    }

    private string? BelowThreshold()
    {
        var chance = terms.Process.Chance;
        var share = chance.Influence(chance.OfPooled(result.Pooled).Value) ?? 0;
        var takesOff = share >= Endemicity.RealChance || Chances.Any(one => one.Low >= Endemicity.RealChance);
        if ((LambdaLeft ?? lambda) <= 1 || takesOff)
        {
            return null;
        }

        var (subject, threshold) = LambdaLeft is null ? ("λ", "λ = 1") : ("The λ left", "A value of 1");
        var next = LambdaLeft is null
            ? RangeToTry()
            : "To find it, repeat the command with a range of higher values of --lambda and another --out.";
        return $"{subject} is above 1, yet {HardlyAny} {terms.Process.TookOff}. "
            + $"{threshold} is the threshold only in theory: "
            + "in a small or tightly knit network many contacts go to nodes that the outbreak has already reached, "
            + $"and the true threshold is higher. {next}";
    }

    private string RangeToTry()
    {
        var span = Math.Min(Math.Ceiling(RangeReach * lambda), scale.Most) - 1;
        var step = Array.Find(RoundSteps, step => FewestSteps * step <= span);
        var last = step > 0 ? 1 + Math.Floor(span / step) * step : 1;
        return last > lambda
            ? $"To find it, repeat the command with --lambda 1:{last:G6}:{step} (and no --p) and another --out."
            : $"On this network λ can be at most {scale.Most:G4}.";
    }

    private string? CannotRank() =>
        findings.JudgedBy == findings.RankedBy ? null
        : findings.RankedBy == RankBy.Endemic
            ? $"{Names.Capital(HardlyAny)} became endemic, so nodes with no such chance are in order of outbreak size."
        : $"No outbreak died out, so {Measure.Of(findings.RankedBy).ShortPhrase} cannot rank the nodes, "
            + "and they are in order of their number of contacts. Use --rank-by endemic, or a lower λ.";

    private string? MostlyEndemic()
    {
        var endemic = 1 - result.Pooled.B.Value ?? 0;
        var isMost = endemic > Most;
        var ranksByMean = findings.RankedBy != RankBy.Endemic && findings.JudgedBy == findings.RankedBy;
        if (!ranksByMean || !(isMost || result.Nodes.Any(node => node.BHigh < 1 - Most)))
        {
            return null;
        }

        var share = isMost ? $"{Numbers.Percent(endemic)} of outbreaks" : "most outbreaks from the strongest nodes";
        return RankedByFizzles(share, findings.RankedBy);
    }

    private string? StillFalling()
    {
        if (findings is not { HasLateOutbreaks: true, CutOff: { IsStillFalling: true } found })
        {
            return null;
        }

        return Names.Sentences(
            $"The cut-off matters: {Numbers.Percent(found.AliveMidway)} of outbreaks are still going at "
                + $"{found.Midway:#,0.##} {terms.Time.Unit}s, but only {Numbers.Percent(found.Endemic)} outlast the "
                + $"{CutOff:N0} that count as endemic, so some of those are merely long-lived.",
            findings.RankedBy == RankBy.Endemic ? Leaders(ShorterCutOffs.Of(result)) : null,
            ChooseCutOff
        );
    }

    private static string Leaders(ShorterCutOffs found) =>
        found switch
        {
            { NewFirst: { } first } => "It also decides who leads: averaged over all shorter cut-offs, "
                + $"{Names.Node(first)} is clearly ahead of the node that comes first here.",
            { Displaced: > 0 } => "Averaged over all shorter cut-offs, "
                + $"at least {found.Displaced} of the top {found.Leaders} would give way to other nodes.",
            _ => "Averaged over all shorter cut-offs, these runs show no clear change in who leads.",
        };

    private string? LateOutbreaks() =>
        OnlyMeansDependOnCutOff && findings.RankedBy != RankBy.Endemic
            ? $"The cut-off matters: a few outbreaks die out only near its {Wording.Count(CutOff, terms.Time.Unit)}, "
                + $"and they weigh on {Measure.Of(findings.RankedBy).ShortPhrase} that ranks the nodes. "
                + ChooseCutOff
            : null;
}
