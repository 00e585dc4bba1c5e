using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

/// <summary>What follows a sweep's threshold: a row for each λ, and warnings.</summary>
internal sealed class SweepText(RunRecord run)
{
    private readonly Terms terms = Terms.Of(run);
    private readonly List<PointRecord> points = [.. run.Results.OrderBy(point => point.Lambda)];

    /// <summary>How to read the table.</summary>
    public string Legend =>
        run.IsSimulated
            ? $"{terms.Process.SweepColumns} "
                + "A \"clear\" leader beats every other node, and a \"tie\" is within the tolerance of the next, with "
                + "95% confidence at each λ. \"open\" means that these runs cannot tell."
            : $"{Chance.Header} is of an outbreak from a random node. It and the leader are by the theory named.";

    private Measure Chance => terms.Process.Chance;

    public TextTable Table(int labelLength = Names.LabelLength)
    {
        var table = new TextTable(points.Count)
            .Add("λ", row => $"{points[row].Lambda:G4}")
            .Add("p", row => $"{points[row].P:G4}");
        if (run.Immune is not null)
        {
            table.Add("λ left", row => $"{points[row].LambdaLeft:G4}");
        }

        var means = run.Parameters.Measures.Where(measure => run.IsSimulated && !measure.IsProbability);
        table.Add(Chance.Header, row => Share(points[row]) is { } share ? Numbers.Chance(share) : "–");
        foreach (var measure in means)
        {
            table.Add(measure.Header, row => Numbers.Number(points[row].Mean(measure)));
        }

        table.Add("leader", row => Names.Shorten(SafeText.Of(points[row].Top[0].Node), labelLength), isText: true);
        table.Add("by", row => RankedBy(points[row]), isText: true);
        return run.IsSimulated
            ? table.Add("lead", row => Lead(points[row]), isText: true)
            : table.Add("theory", row => points[row].RankedFrom ?? "–", isText: true);
    }

    /// <summary>Each kind once, in the words of its first λ.</summary>
    public IEnumerable<string> Warnings() =>
        from point in points
        from warning in PointText.WarningsByKind(run, point)
        group (point.Lambda, warning.Text) by warning.Kind?.ToString() ?? warning.Text into alike
        let others = alike.Skip(1).Select(one => $"{one.Lambda:G4}").ToList()
        let likewise = others is [] ? "" : $" (and likewise at {Names.List(others)})"
        select $"At λ = {alike.First().Lambda:G4}{likewise}: {alike.First().Text}";

    private double? Share(PointRecord point)
    {
        if (run.IsSimulated)
        {
            return Chance.Influence(point.Mean(Chance));
        }

        var share = point.RankedFrom is { } name ? Chance.Influence(point.Mean(Chance, TheoryNames.Parse(name))) : null;
        return share < LeaderPlaces.Rounding ? 0 : share;
    }

    private string RankedBy(PointRecord point) =>
        point.RankedFrom is null ? terms.Degree : run.MeasureOf(new LeaderPlaces(run, point).Measure).Header;

    private string Lead(PointRecord point) =>
        new LeaderPlaces(run, point).Places switch
        {
            [Standing.Ahead, ..] => "clear",
            [Standing.Tied, ..] => "tie",
            _ => "open",
        };
}
