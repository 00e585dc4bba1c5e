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
            Brief = Headings.Brief(point.Run, record),
            Nodes = point.Run.Nodes,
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
        var theories = Measure.Predicted is null ? [] : point.Run.Parameters.Theories;
        foreach (var theory in theories.Where(one => one.Name() != point.Record.RankedFrom))
        {
            // A theory that diverges on the giant component must not be judged by the rest.
            var scores = KeysOf(theory);
            var diverges = scores.Where((score, node) => double.IsNaN(score) && !double.IsNaN(Keys[node])).Any();
            yield return (theory.Name(), diverges ? Array.ConvertAll(scores, _ => double.NaN) : scores);
        }
    }

    /// <summary>The ranks that noise leaves possible, where so many rankings share the risk of a wrong claim.</summary>
    public RankBounds Bounds(int rankings)
    {
        if (!point.Run.IsSimulated)
        {
            return RankBounds.OfExact(Keys);
        }

        // Where outbreaks can become endemic, a mean is over the share b that die out.
        var isOverFinite = !Measure.IsProbability && point.Run.Parameters.Measures.Contains(Measure.Extinction);
        var runs = point["runs"];
        var finite = isOverFinite ? point[Measure.Extinction.Key] : null;
        var nodes = Array.ConvertAll(
            Rows,
            row => (Measure.Influence(point.Simulated(Measure, row)), runs[row] * (finite?[row] ?? 1))
        );
        return RankBounds.Of(nodes, Measure.IsProbability, rankings);
    }

    /// <summary>This run's measure that is most like another's, with its scores. Null if it already ranks.</summary>
    public (Measure Measure, double[] Scores)? Counterpart(Measure wanted)
    {
        bool IsLike(Measure own) => own == wanted || (own.Predicted is not null && own.Predicted == wanted.Predicted);
        var measure = point.Run.Parameters.Measures.FirstOrDefault(IsLike);
        Theory? theory = Side is { IsSimulated: false, RankedFrom: { } name } ? TheoryNames.Parse(name) : null;
        return measure is null || measure == Measure || (theory is not null && measure.Predicted is null)
            ? null
            : (measure, measure.Scores(Pick(point[NodesCsv.Column(theory, measure)])));
    }

    public Doubt[] Doubts() =>
        Doubt.About(
            "no_influence",
            $"These nodes were left out at {Side.Brief}, since {Folder} has no value for them",
            Labels.Where((_, node) => double.IsNaN(Keys[node]))
        );

    private double[] KeysOf(Theory? theory) => Measure.Scores(Pick(point[NodesCsv.Column(theory, Measure)]));

    private double[] Pick(double[] column) => Array.ConvertAll(Rows, row => column[row]);
}
