using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

/// <summary>The table of the leading nodes, the same in the terminal and in the report.</summary>
internal static class LeaderTable
{
    /// <summary>These leave room for the numbers in a line of the terminal.</summary>
    private const int MostAttributes = 3;
    private const int AttributeLength = 20;

    public static TextTable Of(RunRecord run, PointRecord point, int labelLength = Names.LabelLength)
    {
        var top = point.Top;
        var table = new TextTable(top.Count)
            .Add("rank", row => $"{row + 1}")
            .Add("node", row => Names.Shorten(SafeText.Of(top[row].Node), labelLength), isText: true);
        Describe(table, run, row => (top[row].Attributes, top[row].Degree, top[row].Strength));
        var ranking = run.MeasureOf(point.RankedBy);
        if (run.IsSimulated)
        {
            table.Add(ranking.Header, row => Number(top[row].Value));
            table.Add("95% interval", row => Numbers.Interval(top[row].Low, top[row].High));
        }
        else if (point.RankedFrom is { } source)
        {
            table.Add(ranking.Header, row => Number(top[row].Theories.GetValueOrDefault(source)));
        }

        // A column that would be empty is left out.
        var others = run.Parameters.Measures.Where(measure => measure != ranking);
        foreach (var measure in others.Where(measure => top.Any(leader => leader[measure] is not null)))
        {
            table.Add(measure.Header, row => Number(top[row][measure]));
        }

        var places = new LeaderPlaces(run, point).Places;
        if (run.IsSimulated || places.Contains(Standing.Tied))
        {
            table.Add("to next", row => row < places.Count ? Mark(places[row]) : "");
        }

        var theories = run.IsSimulated ? [] : run.Parameters.Theories.Select(TheoryNames.Name);
        foreach (var theory in theories.Where(theory => theory != point.RankedFrom))
        {
            table.Add($"by \"{theory}\"", row => Number(top[row].Theories.GetValueOrDefault(theory)));
        }

        return table;

        string Number(double? value) =>
            Numbers.Number(!run.IsSimulated && Math.Abs(value ?? 1) < LeaderPlaces.Rounding ? 0 : value);
    }

    /// <summary>Adds the columns that say who each row's node is: its first attributes, and its contacts.</summary>
    public static void Describe(
        TextTable table,
        StudyRecord run,
        Func<int, (Dictionary<string, string>? Attributes, int Degree, double? Strength)> node
    )
    {
        foreach (var name in run.Attributes?.Names.Take(MostAttributes) ?? [])
        {
            table.Add(Brief(name), row => Brief(node(row).Attributes?.GetValueOrDefault(name)), isText: true);
        }

        var terms = Terms.Of(run);
        table.Add(
            terms.IsWeighted ? terms.Strength : terms.Degree,
            row => terms.IsWeighted ? Numbers.Weight(node(row).Strength ?? 0) : $"{node(row).Degree}"
        );
    }

    private static string Brief(string? text) => Names.Shorten(SafeText.Of(text ?? ""), AttributeLength);

    private static string Mark(Standing place) => place == Standing.Tied ? "tie" : $"{place}".ToLowerInvariant();
}
