using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

/// <summary>The table of the leading nodes, the same in the terminal and in the report.</summary>
internal static class LeaderTable
{
    private const int MostAttributes = 3;
    private const int AttributeLength = 20;

    /// <summary>The columns that hold the user's text: the label, and the first attributes.</summary>
    public static int[] TextColumns(RunRecord run) => [.. Enumerable.Range(1, 1 + Attributes(run).Count())];

    public static (string[] Header, IEnumerable<string[]> Rows) Of(
        RunRecord run,
        PointRecord point,
        int labelLength = 40
    )
    {
        var podium = new LeaderPlaces(run, point);
        var terms = Terms.Of(run);
        List<(string Name, Func<LeaderRecord, int, string> Text)> columns =
        [
            ("rank", (_, place) => $"{place + 1}"),
            ("node", (leader, _) => Names.Shorten(SafeText.Of(leader.Node), labelLength)),
            .. Attributes(run).Select(AttributeColumn),
            terms.IsWeighted
                ? (terms.Strength, (leader, _) => Numbers.Weight(leader.Strength ?? 0))
                : (terms.Degree, (leader, _) => $"{leader.Degree}"),
        ];
        void Add(string name, Func<LeaderRecord, double?> value) =>
            columns.Add((name, (leader, _) => Numbers.Number(Cleaned(value(leader)))));
        double? Cleaned(double? value) =>
            !podium.IsSimulated && value is > -LeaderPlaces.Rounding and < LeaderPlaces.Rounding ? 0 : value;
        Func<LeaderRecord, double?> ValueOf(string theory) => leader => leader.Theories.GetValueOrDefault(theory);

        if (podium.IsSimulated)
        {
            Add(Names.Symbol(point.RankedBy), leader => leader.Value);
            columns.Add(("95% interval", (leader, _) => Numbers.Interval(leader.Low, leader.High)));
        }
        else if (point.RankedFrom is { } source)
        {
            Add(Names.Symbol(point.RankedBy), ValueOf(source));
        }

        // Release 1 kept only the measure that ranks.
        var hasBothMeasures = point.Top.Any(leader => leader.Endemic is not null);
        foreach (var measure in hasBothMeasures ? new[] { RankBy.Endemic, RankBy.Size }.Except([point.RankedBy]) : [])
        {
            Add(Names.Symbol(measure), leader => measure == RankBy.Endemic ? leader.Endemic : leader.Size);
        }

        if (terms.IsSir)
        {
            Add("major", leader => leader.Major);
        }

        if (podium.IsSimulated || podium.Places.Contains(Standing.Tied))
        {
            columns.Add(("to next", (_, place) => place < podium.Places.Count ? Mark(podium.Places[place]) : ""));
        }

        var theories = podium.IsSimulated ? [] : run.Parameters.Theories.Select(TheoryNames.Name);
        foreach (var theory in theories.Where(theory => theory != point.RankedFrom))
        {
            Add(theory, ValueOf(theory));
        }

        return (
            [.. columns.Select(column => column.Name)],
            point.Top.Select(string[] (leader, place) => [.. columns.Select(column => column.Text(leader, place))])
        );
    }

    private static IEnumerable<string> Attributes(RunRecord run) => run.Attributes?.Names.Take(MostAttributes) ?? [];

    private static (string, Func<LeaderRecord, int, string>) AttributeColumn(string name)
    {
        static string Brief(string? text) => Names.Shorten(SafeText.Of(text ?? ""), AttributeLength);
        return (Brief(name), (leader, _) => Brief(leader.Attributes?.GetValueOrDefault(name)));
    }

    private static string Mark(Standing standing) =>
        standing switch
        {
            Standing.Ahead => "ahead",
            Standing.Tied => "tie",
            _ => "open",
        };
}
