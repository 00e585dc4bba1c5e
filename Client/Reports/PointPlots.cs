using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The panels of the report for one p.</summary>
internal sealed class PointPlots(SavedPoint point)
{
    /// <summary>Bounds the size of the page.</summary>
    private const int MostDots = 1000;

    /// <summary>A smaller value is zero but for a solver's rounding.</summary>
    private const double Nothing = 1e-9;

    /// <summary>A hub's annealed duration falls towards zero, and would stretch a log axis over decades.</summary>
    private const double LeastAnnealedMean = 0.1;

    private readonly RunRecord run = point.Run;
    private readonly Terms terms = Terms.Of(point.Run);
    private readonly Measure ranking = point.Run.MeasureOf(point.Record.RankedBy);

    /// <summary>Null for the simulation. With none, the theory that ranks stands in for it.</summary>
    private Theory? Source =>
        run.IsSimulated ? null : TheoryNames.Parse(point.Record.RankedFrom ?? run.Parameters.Theories[0].Name());

    private string SourceName => Source is { } theory ? Names.Quoted(theory) : "simulation";

    public void AddTo(Page page, ILookup<(string, double), SavedBin> distributions)
    {
        using var grid = page.Open("div", " class=\"plots\"");
        var measures = NodesCsv.Predicted(run.Parameters);
        Plot?[] plots =
        [
            run.HasLifespans ? new SurvivalPlot(run, distributions).Of([point.Record]) : null,
            Against(terms.Degree, point["degree"], Annealed()),
            terms.IsWeighted ? Against(terms.Strength, point["strength"], []) : null,
            measures is [.., var x, var y] ? Together(x, y) : null,
            .. measures.Select(AgainstTheory),
        ];
        plots.OfType<Plot>().ToList().ForEach(page.Add);
        if (point.Record.Agreement is { } agreement)
        {
            page.Add(Predictors(agreement));
            foreach (var measure in run.Parameters.Measures.Where(measure => measure.Distribution is not null))
            {
                page.Add(Distribution(measure, distributions[(measure.Key, point.Record.P)]));
            }
        }
    }

    /// <summary>How well each theory and centrality predicts the simulated ranking.</summary>
    private BarPlot Predictors(Agreement agreement)
    {
        var theories =
            from entry in agreement.Theories
            let theory = TheoryNames.Parse(entry.Key)
            let fit = entry.Value.Of(point.Record.RankedBy)
            select (Names.Quoted(theory), MarkerStyle.Of(theory), fit.KendallTau, fit.TopOverlap);
        var centralities =
            from centrality in agreement.Centralities
            let fit = centrality.Value.Of(point.Record.RankedBy)
            select (terms.Centrality(centrality.Key), MarkerStyle.Neutral, fit.KendallTau, fit.TopOverlap);
        return new BarPlot(
            "What predicts the ranking",
            "Kendall τ",
            run.Nodes < CentralityFinding.NodesForATop ? null : "share of the top 1% found",
            [.. theories.Concat(centralities).Where(row => row.KendallTau is not null)]
        )
        {
            Caption = "Kendall's τ is how well two orders of all nodes agree. Theories are in colour, and "
                + "centralities in grey. Sampling noise keeps even an exact theory below 1.",
        };
    }

    private Plot Distribution(Measure measure, IEnumerable<SavedBin> bins)
    {
        var unit = measure.Unit!(terms.Time);
        Datum[] data = [.. bins.Select(bin => new Datum(bin.Middle, bin.Density))];
        return new(
            $"Distribution of the {measure.Key}",
            new Axis($"{measure.Key} ({unit.Name})", MayBeLog: true),
            new Axis(unit.Ticks > 1 ? "probability density" : "probability of each value", MayBeLog: true),
            [new(SourceName, MarkerStyle.Simulation, Marks.Joined, data)]
        )
        {
            Caption = $"Outbreaks from a random node{(run.HasLifespans ? " that die out" : "")}, in logarithmic bins. "
                + "Empty bins are left out.",
        };
    }

    /// <summary>Null where there is nothing to compare: no theory, or no epidemic by any account.</summary>
    private Plot? AgainstTheory(Measure measure)
    {
        var truth = point.Influence(measure, Source);
        var errors = run.IsSimulated ? point.Error(measure) : null;
        var correlated = run.Parameters.Process.SharesSamples;
        var series = new List<Series>();
        var unphysical = 0;
        bool IsUnphysical(double value) => value < measure.Least || (measure.IsProbability && value > 1);
        foreach (var theory in run.Parameters.Theories.Where(theory => theory != Source))
        {
            var values = point.Influence(measure, theory);
            unphysical += values.Count(IsUnphysical);
            values = Array.ConvertAll(values, value => IsUnphysical(value) ? double.NaN : value);
            var bins = Binning.Means(values, truth, errors, point.Labels, !measure.IsProbability, correlated);
            series.Add(new(Names.Quoted(theory), MarkerStyle.Of(theory), Marks.Points, bins));
        }

        if (series.SelectMany(one => one.Data).All(datum => datum is { X: < Nothing, Y: < Nothing }))
        {
            return null;
        }

        var (predicted, reading) = terms.Process.AgainstTheory(measure);
        var bars = run.IsSimulated ? $"; {terms.Process.Bars}" : "";
        var title = $"{measure.Title}: {SourceName} against theory";
        return new(title, Axes.Of(measure, terms, "predicted"), Axes.Of(measure, terms, SourceName), series)
        {
            Diagonal = true,
            Caption = $"Nodes are binned by predicted {predicted}{bars}. {reading}"
                + (unphysical > 0 ? $" {unphysical:N0} impossible predictions are left out." : ""),
        };
    }

    /// <summary>The annealed theory knows only degrees, so against degree it is a curve.</summary>
    private Series[] Annealed()
    {
        if (!run.Parameters.Theories.Contains(Theory.Annealed))
        {
            return [];
        }

        var curve = point["degree"]
            .Zip(point.Influence(ranking, Theory.Annealed), (degree, value) => new Datum(degree, value))
            .DistinctBy(datum => datum.X)
            .Where(datum => datum.X > 0 && (ranking.IsProbability || datum.Y > LeastAnnealedMean));
        var name = Names.Theory(Theory.Annealed.Name());
        return [new(name, MarkerStyle.Of(Theory.Annealed), Marks.Line, [.. curve.OrderBy(datum => datum.X)])];
    }

    private Plot Against(string name, double[] x, Series[] curves) =>
        Cloud($"Influence against {name}", new Axis(name, MayBeLog: true), x, ranking, curves);

    /// <summary>One measure against another. Null for a chance that no node has.</summary>
    private Plot? Together(Measure x, Measure y) =>
        y.IsProbability && !point.Influence(y, Source).Any(chance => chance > 0)
            ? null
            : Cloud($"{y.Title} against {x.Header}", Axes.Of(x, terms), point.Influence(x, Source), y, []);

    private Plot Cloud(string title, Axis xAxis, double[] x, Measure measure, Series[] curves)
    {
        var y = point.Influence(measure, Source);
        var dots = DottedRows(x.Length)
            .Select(row => new Datum(x[row], y[row], Text: $"{Names.Node(point.Labels[row])}, rank {row + 1:N0}"));
        var look = Source is { } theory ? MarkerStyle.Of(theory) : MarkerStyle.Simulation;
        return new(title, xAxis, Axes.Of(measure, terms), [new(SourceName, look, Marks.Cloud, [.. dots]), .. curves])
        {
            Caption = x.Length <= MostDots
                ? "Each dot is a node."
                : $"The dots are {MostDots:N0} of the {x.Length:N0} nodes: "
                    + "all the leaders, and ever fewer further down the ranks.",
        };
    }

    /// <summary>Every rank at first, and then ranks that are spaced evenly on a log scale.</summary>
    private static IEnumerable<int> DottedRows(int rows)
    {
        for (int row = 0, left = MostDots - 1; row < rows && left >= 0; left--)
        {
            yield return row;
            var spaced = (int)(row * Math.Pow((double)rows / (row + 1), 1.0 / Math.Max(1, left)));
            row = rows <= MostDots ? row + 1 : Math.Max(row + 1, Math.Min(rows - left, spaced));
        }
    }
}
