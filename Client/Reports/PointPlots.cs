using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The panels of the report for one p.</summary>
internal sealed class PointPlots(SavedPoint point)
{
    private const int Dots = 1000;

    private Terms Terms => Terms.Of(point.Run);

    private Theory[] Theories => point.Run.Parameters.Theories;

    private bool Simulated => point.Run.Parameters.Runs is not null;

    /// <summary>With no simulation, the theory that ranks stands in for it.</summary>
    private Theory? Source =>
        Simulated ? null
        : point.Record.RankedFrom is { } name ? TheoryNames.Parse(name)
        : Theories[0];

    private string SourceName => Source?.Name() ?? "simulation";

    private string Bars =>
        !Simulated ? ""
        : Terms.IsSir ? "; nodes share their samples, so bars are the mean of their standard errors"
        : "; bars are standard errors";

    private string SampleNote =>
        point.Labels.Length <= Dots
            ? "Each dot is a node."
            : $"The dots are {Dots:N0} of the {point.Labels.Length:N0} nodes: all the leaders, and ever fewer further down the ranks.";

    /// <summary>Null where there is nothing to compare: no theory, or no epidemic by any account.</summary>
    public Plot? AgainstTheory(RankBy measure)
    {
        var truth = point.Measure(measure, Source);
        var errors = Simulated ? point.Error(measure) : null;
        var outside = 0;
        var isLog = measure != RankBy.Endemic;
        var series = Theories
            .Where(theory => theory != Source)
            .Select(theory =>
            {
                var predicted = Array.ConvertAll(point.Measure(measure, theory), value =>
                {
                    var physical =
                        value >= 0
                        && (measure != RankBy.Endemic || value <= 1)
                        && (measure != RankBy.Size || value >= 1);
                    outside += physical || double.IsNaN(value) ? 0 : 1;
                    return physical ? value : double.NaN;
                });
                return new Series(
                    theory.Name(),
                    MarkerStyle.Of(theory),
                    Marks.Points,
                    Binning.Means(predicted, truth, errors, point.Labels, isLog, correlated: Terms.IsSir)
                );
            })
            .ToList();
        var symbol = Names.Symbol(measure);
        return series.SelectMany(one => one.Data).All(datum => datum is { X: < 1e-9, Y: < 1e-9 })
            ? null
            : new Plot(
                $"{Names.Title(measure)}: {SourceName} against theory",
                Axes.Of(measure, "predicted"),
                Axes.Of(measure, SourceName),
                series
            )
            {
                Diagonal = true,
                Caption =
                    $"Nodes are binned by predicted {symbol}{Bars}. A right theory lies on the diagonal."
                    + (outside > 0 ? $" {outside:N0} unphysical predictions are left out." : ""),
            };
    }

    /// <summary>For SIR. Null with no simulation, no theory, or no major outbreak by either.</summary>
    public Plot? MajorAgainstTheory()
    {
        if (!Simulated || !Theories.Contains(Theory.Message))
        {
            return null;
        }

        double[] errors =
        [
            .. point["major"].Zip(point["runs"], (major, runs) => Math.Sqrt(major * (1 - major) / runs)),
        ];
        var bins = Binning.Means(point["message_major"], point["major"], errors, point.Labels, false, correlated: true);
        return bins.All(datum => datum is { X: < 1e-9, Y: < 1e-9 })
            ? null
            : new Plot(
                "Major outbreaks: simulation against theory",
                new Axis("major, predicted"),
                new Axis("major, simulation"),
                [new Series("message", MarkerStyle.Of(Theory.Message), Marks.Points, bins)]
            )
            {
                Diagonal = true,
                Caption =
                    $"Nodes are binned by predicted chance{Bars}. The theory has no least size of a major outbreak, "
                    + "so the two differ near the threshold and on small networks.",
            };
    }

    /// <summary>For SIR. Null where no node has a major outbreak.</summary>
    public Plot? MajorAgainstSize()
    {
        var majors = point[Simulated ? "major" : $"{SourceName}_major"];
        var cloud = Cloud(point.Measure(RankBy.Size, Source), majors);
        return majors.Any(major => major > 0)
            ? new("Major outbreaks against size", Axes.Of(RankBy.Size, Terms), Axes.Major, [cloud])
            {
                Caption = SampleNote,
            }
            : null;
    }

    public Plot AgainstDegree()
    {
        var measure = point.Record.RankedBy;
        var degrees = point["degree"];
        List<Series> series = [Cloud(degrees, point.Measure(measure, Source))];
        if (Theories.Contains(Theory.Annealed))
        {
            var annealed = point.Measure(measure, Theory.Annealed);
            var curve = Enumerable
                .Range(0, degrees.Length)
                .DistinctBy(row => degrees[row])
                .Select(row => new Datum(degrees[row], annealed[row]));

            // The annealed duration of a hub falls towards zero, which would stretch a log axis over many decades.
            series.Add(
                new Series(
                    "annealed",
                    MarkerStyle.Of(Theory.Annealed),
                    Marks.Line,
                    [
                        .. curve
                            .Where(datum => datum.X > 0 && (measure == RankBy.Endemic || datum.Y > 0.1))
                            .OrderBy(datum => datum.X),
                    ]
                )
            );
        }

        return Against(Terms.Degree, series);
    }

    public Plot AgainstStrength() =>
        Against(Terms.Strength, [Cloud(point["strength"], point.Measure(point.Record.RankedBy, Source))]);

    public Plot SizeAgainstDuration() =>
        new(
            "Size against duration",
            Axes.Of(RankBy.Duration, Terms),
            Axes.Of(RankBy.Size),
            [Cloud(point.Measure(RankBy.Duration, Source), point.Measure(RankBy.Size, Source))]
        )
        {
            Caption = SampleNote,
        };

    public Plot Distribution(string observable, IReadOnlyList<Datum> bins) =>
        new(
            $"Distribution of {(Terms.IsSir ? "final" : "finite")} {observable}",
            new Axis(
                observable == "size"
                    ? $"size ({(Terms.IsSir ? "nodes" : "infections")})"
                    : $"duration ({Terms.TimeUnit}s)",
                MayBeLog: true
            ),
            new Axis(
                observable == "duration" && Terms.Epidemic.Continuous
                    ? "probability density"
                    : "probability of each value",
                MayBeLog: true
            ),
            [new Series("simulation", MarkerStyle.Simulation, Marks.Joined, bins)]
        )
        {
            Caption = "All seeds pooled, in logarithmic bins. Empty bins are left out.",
        };

    private Plot Against(string name, List<Series> series) =>
        new($"Influence against {name}", new Axis(name, MayBeLog: true), Axes.Of(point.Record.RankedBy, Terms), series)
        {
            Caption = SampleNote,
        };

    private static int NextRow(int row, int rows, int picksLeft) =>
        rows <= Dots
            ? row + 1
            : Math.Min(rows - picksLeft, (int)(row * Math.Pow((double)rows / (row + 1), 1.0 / Math.Max(1, picksLeft))));

    private Series Cloud(double[] x, double[] y)
    {
        // Every rank at first, and then ranks spaced evenly on a log scale.
        var rows = new List<int>();
        for (
            var row = 0;
            row < x.Length && rows.Count < Dots;
            row = Math.Max(row + 1, NextRow(row, x.Length, Dots - rows.Count))
        )
        {
            rows.Add(row);
        }

        return new Series(
            SourceName,
            Source is { } theory ? MarkerStyle.Of(theory) : MarkerStyle.Simulation,
            Marks.Cloud,
            [
                .. rows.Select(row => new Datum(
                    x[row],
                    y[row],
                    Text: $"{Names.Node(point.Labels[row])}, rank {row + 1:N0}"
                )),
            ]
        );
    }
}
