using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Comparing;

/// <summary>One p of a saved run as a yardstick: its simulation or, with none, the theory that ranks it.</summary>
internal sealed class Ranked
{
    private readonly SavedPoint point;

    public Ranked(string folder, SavedPoint point, string[] labels, int[] rows)
    {
        this.point = point;
        Folder = folder;
        Labels = labels;
        Rows = rows;
        var record = point.Record;
        Keys =
            point.Run.IsSimulated ? KeysOf(null)
            : record.RankedFrom is { } theory ? KeysOf(TheoryNames.Parse(theory))
            : Array.ConvertAll(rows, _ => double.NaN);
        var errors = point.Run.Parameters.Runs > 1 ? Pick(point.Error(Measure)) : null;
        Yardstick = new Yardstick(record.RankedBy, Keys, errors);
        Side = new Side(record.P, record.Lambda, record.RankedBy, record.RankedFrom, Yardstick.BestKendallTau())
        {
            Heading = $"{Headings.Point(point.Run, record)}, {Headings.Ranking(point.Run, record)}",
        };
    }

    public string Folder { get; }

    public string[] Labels { get; }

    /// <summary>By node, its place in nodes.csv from 0.</summary>
    public int[] Rows { get; }

    public Measure Measure => point.Run.MeasureOf(point.Record.RankedBy);

    /// <summary>By node, numbers in the order of influence.</summary>
    public double[] Keys { get; }

    public Yardstick Yardstick { get; }

    public Side Side { get; }

    /// <summary>The run's theories, but for one that is itself the yardstick.</summary>
    public IEnumerable<(string Name, double[] Scores)> Theories()
    {
        foreach (var theory in point.Run.Parameters.Theories.Where(one => one.Name() != point.Record.RankedFrom))
        {
            // A theory that diverges on the giant component must not be judged by the rest.
            var scores = KeysOf(theory);
            var diverges = scores.Where((score, node) => double.IsNaN(score) && !double.IsNaN(Keys[node])).Any();
            yield return (theory.Name(), diverges ? Array.ConvertAll(scores, _ => double.NaN) : scores);
        }
    }

    public Doubt[] Doubts() =>
        Doubt.About(
            "no_influence",
            $"Left out at {Headings.Brief(point.Run, point.Record)}, since {Folder} has no value for them",
            Labels.Where((_, node) => double.IsNaN(Keys[node]))
        );

    private double[] KeysOf(Theory? theory) => Measure.Scores(Pick(point[NodesCsv.Column(theory, Measure)]));

    private double[] Pick(double[] column) => Array.ConvertAll(Rows, row => column[row]);
}
