using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The phase diagram: the panels that show a sweep as a whole.</summary>
internal sealed class SweepPlots(RunRecord run, ILookup<(string, double), SavedBin> distributions)
{
    private readonly Terms terms = Terms.Of(run);

    private Axis LambdaAxis => run.Immune is null ? Axes.LambdaOf(terms) : new("λ before anyone is immune");

    /// <summary>Immune nodes move theory's threshold from λ = 1, and may put it out of reach.</summary>
    private (double, string, MarkerStyle)[] ByTheory =>
        (run.Immune is null ? 1 : run.Immune.Threshold?.Lambda) is { } lambda
            ? [(lambda, terms.Process.Threshold.Line, MarkerStyle.Of(terms.Process.Threshold.Theory))]
            : [];

    /// <summary>A panel has room to name two lines, so the simulation's replaces the annealed theory's.</summary>
    private (double, string, MarkerStyle)[] Thresholds =>
        run switch
        {
            { ThresholdSimulated: { } found } =>
                [.. ByTheory, (found.Lambda, "simulated threshold", MarkerStyle.Simulation)],
            { ThresholdAnnealed: { } annealed } =>
                [.. ByTheory, (annealed * run.LambdaMax, "\"annealed\" threshold", MarkerStyle.Of(Theory.Annealed))],
            _ => ByTheory,
        };

    public IEnumerable<Plot> All()
    {
        var plots = run.Parameters.Measures.Where(measure => measure.Sweep is not null).Select(MeanOverNodes);
        return run.HasLifespans ? [.. plots, Lifespans(), Survival()] : plots;
    }

    private Plot MeanOverNodes(Measure measure)
    {
        var (title, axis) = measure.Sweep!.Value;

        // The expansion holds only near the annealed threshold.
        var theories =
            from theory in run.Parameters.Theories.Except([Theory.Expansion])
            let curve = Data(point => new(point.Lambda, measure.Influence(point.Mean(measure, theory)) ?? double.NaN))
            select new Series(Names.Quoted(theory), MarkerStyle.Of(theory), Marks.Joined, curve);
        return new(title, LambdaAxis, new Axis(axis), [.. theories, Simulated(measure, Marks.Points)])
        {
            Thresholds = Thresholds,
            Caption = "Outbreaks from a random node. The names in quotes are those of theories.",
        };
    }

    private Plot Lifespans() =>
        new(
            "Where outbreaks that die out last longest",
            LambdaAxis,
            Axes.Of(Measure.Duration, terms),
            [Simulated(Measure.Duration, Marks.Joined)]
        )
        {
            Thresholds = Thresholds,
            Caption = "Outbreaks from a random node. The peak marks the epidemic threshold.",
        };

    private Plot Survival()
    {
        var centre = run.Results[DetailedPoints.NearestThreshold(run.Results)].Lambda;
        var nearest = run.Results.OrderBy(point => Math.Abs(point.Lambda - centre)).Take(MarkerStyle.Steps);
        return new SurvivalPlot(run, distributions).Of([.. nearest.OrderBy(point => point.Lambda)]);
    }

    private Series Simulated(Measure measure, Marks marks) =>
        new("simulation", MarkerStyle.Simulation, marks, Data(point =>
            new(point.Lambda, measure.Influence(point.Mean(measure)) ?? double.NaN, point.Error(measure) ?? 0)
        ));

    private Datum[] Data(Func<PointRecord, Datum> datum) => [.. run.Results.OrderBy(one => one.Lambda).Select(datum)];
}
