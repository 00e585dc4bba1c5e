using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>SIR's panels that have λ along their x axis.</summary>
internal static class SirSweepPlots
{
    public static IEnumerable<Plot> Of(RunRecord run) =>
        [
            Panel(run, "Mean final size", new Axis("mean final size (nodes)"), point =>
                (point.Size, point.SizeSe, point.TheorySize)
            ),
            Panel(run, "Share of major outbreaks", Axes.Major, point =>
                (point.Major, point.MajorSe, point.TheoryMajor)
            ),
        ];

    private static Plot Panel(
        RunRecord run,
        string title,
        Axis axis,
        Func<PointRecord, (double? Value, double? Error, Dictionary<string, double?>? Theories)> means
    )
    {
        var points = run
            .Results.OrderBy(point => point.Lambda)
            .Select(point => (point.Lambda, Means: means(point)))
            .ToList();

        var theories = run.Parameters.Theories.Select(theory => new Series(
            theory.Name(),
            MarkerStyle.Of(theory),
            Marks.Joined,
            [
                .. points.Select(point => new Datum(
                    point.Lambda,
                    point.Means.Theories?.GetValueOrDefault(theory.Name()) ?? double.NaN
                )),
            ]
        ));
        var simulation = new Series(
            "simulation",
            MarkerStyle.Simulation,
            Marks.Points,
            [
                .. points.Select(point => new Datum(
                    point.Lambda,
                    point.Means.Value ?? double.NaN,
                    point.Means.Error ?? 0
                )),
            ]
        );
        return new Plot(title, new Axis(Terms.Of(run).Lambda), axis, [.. theories, simulation])
        {
            Thresholds = [(1, "non-backtracking threshold", MarkerStyle.Of(Theory.Message))],
            Caption = "Mean over all seeds, at the values of λ of this run.",
        };
    }
}
