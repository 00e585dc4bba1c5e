using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>The share of outbreaks from a random node that are still going, against time.</summary>
internal sealed class SurvivalPlot(RunRecord run, ILookup<(string, double), SavedBin> distributions)
{
    /// <summary>Continuous durations start near zero, which would add flat decades to a log axis.</summary>
    private const double EarliestTime = 0.1;

    /// <summary>A curve has about 30 points, and larger markers would hide it.</summary>
    private const int MarkerSize = 4;

    /// <summary>A curve for each of at most <see cref="MarkerStyle.Steps"/> values of p.</summary>
    public Plot Of(IReadOnlyList<PointRecord> points)
    {
        var unit = Terms.Of(run).Time.Unit;
        MarkerStyle Look(int index) => MarkerStyle.Step(index, points.Count) with { Size = MarkerSize };
        var curves = points.Select((point, index) =>
            new Series(Headings.Brief(run, point), Look(index), Marks.Joined, Curve(point))
        );
        return new(
            "Survival of outbreaks",
            new Axis($"time since the first infection ({unit}s)", MayBeLog: true),
            new Axis("share of outbreaks still going", MayBeLog: true),
            [.. curves]
        )
        {
            Caption = "Outbreaks from a random node. Those still going at the cut-off of "
                + $"{Wording.Count(run.Parameters.MaxSteps, unit)} count as endemic. If a curve is still falling "
                + "there, a later cut-off would find fewer.",
        };
    }

    /// <summary>
    /// P(T ≥ t) = (1 − b) + b·P(T ≥ t | finite), at the start of each bin of durations, where it is exact. The last
    /// point is the share that outlasts the cut-off, if any does.
    /// </summary>
    public Datum[] Curve(PointRecord point)
    {
        var b = point.Mean(Measure.Extinction) ?? 1;
        var bins = distributions[(Measure.Duration.Key, point.P)].ToList();
        var curve = bins.Select((bin, index) =>
            new Datum(bin.Low, 1 - b + b * bins.Skip(index).Sum(later => later.Probability))
        );
        Datum[] endemic = b < 1 ? [new(run.Parameters.MaxSteps, 1 - b)] : [];
        return [.. curve.Where(datum => datum.X >= EarliestTime), .. endemic];
    }
}
