using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The panels that have λ along their x axis.</summary>
internal static class SweepPlots
{
    public static IEnumerable<Plot> Of(RunRecord run) =>
        Terms.Of(run).IsSir ? SirSweepPlots.Of(run)
        : run.Parameters.Runs is not null ? [PhaseDiagram(run), Lifespans(run)]
        : [PhaseDiagram(run)];

    /// <summary>A few dots show no transition, and a line through them would cut across the threshold.</summary>
    public static bool AreShown(RunRecord run) =>
        run is { Results.Count: >= SimulatedThreshold.FewestPoints, HasLambda: true };

    private static Plot PhaseDiagram(RunRecord run)
    {
        var points = run.Results.OrderBy(point => point.Lambda).ToList();
        var theories = run
            .Parameters.Theories.Where(theory => theory != Theory.Expansion)
            .Select(theory => new Series(
                theory.Name(),
                MarkerStyle.Of(theory),
                Marks.Joined,
                [
                    .. points.Select(point => new Datum(
                        point.Lambda,
                        1 - point.TheoryB.GetValueOrDefault(theory.Name()) ?? double.NaN
                    )),
                ]
            ));
        var simulation = new Series(
            "simulation",
            MarkerStyle.Simulation,
            Marks.Points,
            [.. points.Select(point => new Datum(point.Lambda, 1 - point.B ?? double.NaN, point.BSe ?? 0))]
        );
        return new Plot(
            "Share of endemic avalanches",
            new Axis(Terms.Of(run).Lambda),
            Axes.MeanEndemic,
            [.. theories, simulation]
        )
        {
            Thresholds =
            [
                (1, "quenched threshold", MarkerStyle.Of(Theory.Qmf)),
                .. run.ThresholdAnnealed is { } annealed
                    ? new[] { (annealed * run.LambdaMax, "annealed threshold", MarkerStyle.Of(Theory.Annealed)) }
                    : [],
            ],
            Caption = "Mean over all seeds, at the values of λ of this run.",
        };
    }

    private static Plot Lifespans(RunRecord run)
    {
        var data = run
            .Results.OrderBy(point => point.Lambda)
            .Select(point => new Datum(point.Lambda, point.Duration ?? double.NaN, point.DurationSe ?? 0));
        var quenched = (1, "quenched threshold", MarkerStyle.Of(Theory.Qmf));
        return new Plot(
            "Where outbreaks that die out last longest",
            new Axis(Terms.Of(run).Lambda),
            Axes.Of(RankBy.Duration, Terms.Of(run)),
            [new Series("simulation", MarkerStyle.Simulation, Marks.Joined, [.. data])]
        )
        {
            Thresholds = run.ThresholdSimulated is { } found
                ? [quenched, (found.Lambda, "simulated threshold", MarkerStyle.Simulation)]
                : [quenched],
            Caption = "Mean over all seeds. The peak marks the epidemic threshold.",
        };
    }
}
