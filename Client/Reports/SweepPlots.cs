using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The panels that have λ along their x axis.</summary>
internal sealed class SweepPlots(RunRecord run)
{
    private readonly Terms terms = Terms.Of(run);

    private (double, string, MarkerStyle) Threshold =>
        (1, terms.Process.Threshold.Line, MarkerStyle.Of(terms.Process.Threshold.Theory));

    public IEnumerable<Plot> All()
    {
        var plots = run.Parameters.Measures.Where(measure => measure.Sweep is not null).Select(MeanOverNodes);
        return run.HasLifespans ? plots.Append(Lifespans()) : plots;
    }

    private Plot MeanOverNodes(Measure measure)
    {
        var (title, axis) = measure.Sweep!.Value;

        // The expansion holds only near the annealed threshold.
        var theories =
            from theory in run.Parameters.Theories.Except([Theory.Expansion])
            let curve = Data(point => new(point.Lambda, measure.Influence(point.Mean(measure, theory)) ?? double.NaN))
            select new Series(theory.Name(), MarkerStyle.Of(theory), Marks.Joined, curve);
        return new(title, Axes.LambdaOf(terms), new Axis(axis), [.. theories, Simulated(measure, Marks.Points)])
        {
            Thresholds = run.ThresholdAnnealed is { } annealed
                ? [Threshold, (annealed * run.LambdaMax, "annealed threshold", MarkerStyle.Of(Theory.Annealed))]
                : [Threshold],
            Caption = "Mean over all seeds, at the values of λ of this run.",
        };
    }

    private Plot Lifespans() =>
        new(
            "Where outbreaks that die out last longest",
            Axes.LambdaOf(terms),
            Axes.Of(Measure.Duration, terms),
            [Simulated(Measure.Duration, Marks.Joined)]
        )
        {
            Thresholds = run.ThresholdSimulated is { } found
                ? [Threshold, (found.Lambda, "simulated threshold", MarkerStyle.Simulation)]
                : [Threshold],
            Caption = "Mean over all seeds. The peak marks the epidemic threshold.",
        };

    private Series Simulated(Measure measure, Marks marks) =>
        new("simulation", MarkerStyle.Simulation, marks, Data(point =>
            new(point.Lambda, measure.Influence(point.Mean(measure)) ?? double.NaN, point.Error(measure) ?? 0)
        ));

    private Datum[] Data(Func<PointRecord, Datum> datum) => [.. run.Results.OrderBy(one => one.Lambda).Select(datum)];
}
