using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using static System.FormattableString;
using static Spreaders.Core.Wording;

namespace Spreaders.Core.Comparisons;

/// <summary>Says in plain words what the numbers of an <see cref="Agreement"/> come to.</summary>
internal sealed class Verdict(
    Agreement numbers,
    RankBy rankedBy,
    ByMeasure<Mean> means,
    SimulationOptions options,
    int nodes
)
{
    /// <summary>A theory with a larger relative error is not close.</summary>
    private const double Far = 0.25;

    /// <summary>A smaller error in the chance of becoming endemic does not warrant its own warning.</summary>
    private const double EndemicGap = 0.01;

    /// <summary>From this late share on, the cut-off shapes the finite means.</summary>
    private const double Late = 0.01;

    private readonly List<string> findings = [],
        warnings = [];

    public Agreement Pronounce()
    {
        // A measure that the simulation never saw can judge nothing, but then another one can.
        var measure =
            means.Of(rankedBy).Value > 0 ? rankedBy
            : rankedBy == RankBy.Endemic ? RankBy.Size
            : RankBy.Endemic;
        if (measure != rankedBy)
        {
            warnings.Add(
                $"No avalanche was {(rankedBy == RankBy.Endemic ? "endemic" : "finite")}, so "
                    + $"{Phrase(rankedBy)} cannot rank the nodes and they are in order of degree."
            );
        }

        // Rounding lets theories that agree with each other go by preference.
        var (closest, error) = TheoryNames
            .BestFirst.Select(TheoryNames.Name)
            .Select(name => (Name: name, Error: Error(numbers.Theories.GetValueOrDefault(name)?.Of(measure))))
            .Where(theory => theory.Error is not null)
            .OrderBy(theory => Math.Round(theory.Error!.Value, 4))
            .FirstOrDefault();
        if (error is not null)
        {
            JudgeTheory(closest, error.Value, measure);
        }
        else if (numbers.Theories.Count > 0)
        {
            warnings.Add($"No theory asked for gives {Phrase(measure)} of every node here, so none is compared.");
        }

        JudgeCentralities(measure);
        JudgeCutOff();
        if (measure == rankedBy)
        {
            JudgeTopRanks(numbers.TopRanks);
        }

        return numbers with
        {
            ClosestTheory = closest,
            ClosestError = error,
            Verdict = findings,
            Warnings = warnings,
        };
    }

    /// <summary>The larger of the errors in the mean and per node. The second counts only if it is not noise.</summary>
    private static double? Error(Fit? fit) =>
        fit?.MeanError is { } ofMean
            ? Math.Max(Math.Abs(ofMean), fit.WithinNoise == false ? fit.ExcessError ?? 0 : 0)
            : null;

    private static string Phrase(RankBy measure) =>
        measure switch
        {
            RankBy.Endemic => "the chance of becoming endemic",
            RankBy.Duration => "the duration",
            _ => "the size",
        };

    // On a small network the top 1% is a node or two, and its overlap says little.
    private string Ranks(double? tau, double? overlap) =>
        Invariant($"Kendall τ {tau:0.00}")
        + (nodes < 500 ? "" : Invariant($", {100 * overlap:0}% of the top 1% shared"));

    private bool MeanDiffers(Fit fit, RankBy measure) =>
        Math.Abs(fit.Mean - means.Of(measure).Value ?? 0) > Sample.Significant * means.Of(measure).Error;

    private void JudgeTheory(string name, double error, RankBy measure)
    {
        var fit = numbers.Theories[name].Of(measure);
        var perNode = fit.WithinNoise switch
        {
            true => ", and per node it is within the sampling noise",
            false => $", and per node it is {Percent(fit.ExcessError ?? 0)} off beyond the sampling noise",
            null => "",
        };
        findings.Add(
            (numbers.Theories.Count > 1 ? $"The closest theory is {name}" : $"Theory {name} against the simulation")
                + $": its mean for {Phrase(measure)} {Gap(fit.MeanError ?? 0)}{perNode}"
                + (fit.KendallTau is null ? "." : $" ({Ranks(fit.KendallTau, fit.TopOverlap)}).")
        );

        var endemic = numbers.Theories[name].Endemic;
        var gap = Math.Abs(endemic.Mean - means.Endemic.Value ?? 0);
        var missesEndemic =
            gap > Math.Max(EndemicGap, Far * means.Endemic.Value ?? 0) && MeanDiffers(endemic, RankBy.Endemic);
        var detail = missesEndemic
            ? $"puts {Phrase(RankBy.Endemic)} at {Percent(endemic.Mean ?? 0)} where the simulation finds "
                + Percent(means.Endemic.Value ?? 0)
            : $"is {Percent(error)} off in {Phrase(measure)}";
        if (error > Far && (fit.WithinNoise == false || MeanDiffers(fit, measure)))
        {
            warnings.Add($"No theory asked for is close here: even {name} {detail}.");
        }
        else if (missesEndemic)
        {
            warnings.Add($"Although closest in {Phrase(measure)}, {name} {detail}.");
        }
        else if (error > Far)
        {
            warnings.Add("The simulation is too noisy to judge the theories; raise --runs.");
        }
    }

    private void JudgeCentralities(RankBy measure)
    {
        var (name, ranks) = numbers
            .Centralities.Select(entry => (entry.Key, Ranks: entry.Value.Of(measure)))
            .MaxBy(entry => entry.Ranks.KendallTau ?? double.NegativeInfinity);
        if (ranks.KendallTau is not null)
        {
            findings.Add($"The centrality that ranks best is {name} ({Ranks(ranks.KendallTau, ranks.TopOverlap)}).");
        }
    }

    private void JudgeCutOff()
    {
        if (numbers.LateShare >= Late && means.Endemic.Value > 0)
        {
            warnings.Add(
                $"The cut-off of {Count(options.MaxSteps, "step")} distorts b and the finite means, as it "
                    + "does near the threshold: avalanches that end in its second half make up "
                    + $"{Percent(numbers.LateShare.Value)} of the mean duration. "
                    + "Expect other values with a higher --max-steps."
            );
        }
    }

    private void JudgeTopRanks(TopRanks top)
    {
        var runs = $"At {Count(options.Runs, "run")} a node";
        var places = top.Places == 1 ? "the first place" : $"the top {top.Places} ranks";
        if (top.Separated is null)
        {
            findings.Add($"{runs} there are no error bars, so {places} cannot be told apart; raise --runs.");
        }
        else if (top.Separated == top.Places && top.Contenders == 0)
        {
            findings.Add($"{runs} {places} can be told apart.");
        }
        else
        {
            var which =
                top.LeaderSeparated == true
                    ? $"the first place is clear, but {places} cannot all be told apart"
                    : $"{places} cannot be told apart";
            List<string> details = [];
            if (top.Places > 1 && top.Separated > 0)
            {
                details.Add($"{top.Separated} of them {(top.Separated == 1 ? "is" : "are")} clearly ahead of the next");
            }

            if (top.Contenders > 0)
            {
                details.Add($"{Nodes(top.Contenders.Value)} further down could belong there");
            }

            findings.Add(
                $"{runs} {which}{(details is [] ? "" : ": ")}{string.Join(", and ", details)}. More --runs would help, unless they truly tie."
            );
        }
    }
}
