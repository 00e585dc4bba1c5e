using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The table of the leading nodes at one p, which sorts and searches.</summary>
internal static class NodeTable
{
    private const int MostRows = 200;
    private const int MostAttributes = 8;

    public static void Add(Page page, SavedPoint point, NodeAttributes? attributes)
    {
        var parameters = point.Run.Parameters;
        var rows = Math.Min(MostRows, point.Labels.Length);
        var terms = Terms.Of(point.Run);
        static double? Cell(double value) => double.IsNaN(value) ? null : value;
        List<(string Name, Func<int, string> Text)> columns =
        [
            ("rank", row => $"{row + 1}"),
            ("node", row => Names.Shorten(point.Labels[row], 120)),
            (terms.Degree, row => $"{point["degree"][row]}"),
        ];
        var shown = attributes?.Names.Take(MostAttributes).ToArray() ?? [];
        foreach (var (at, name) in shown.Index())
        {
            columns.Insert(
                2 + at,
                (Names.Shorten(name, 40), row => Names.Shorten(attributes!.Of(point.Labels[row])[at], 120))
            );
        }

        if (terms.IsWeighted)
        {
            columns.Add((terms.Strength, row => Numbers.Weight(point["strength"][row])));
        }

        if (parameters.Runs is not null && terms.IsSir)
        {
            columns.Add(("size ± s.e.", row => Numbers.WithError(point["size"][row], Cell(point["size_se"][row]))));
            columns.Add(("major", row => Numbers.Number(point["major"][row])));
            columns.Add(("95% interval", row => Numbers.Interval(point["major_low"][row], point["major_high"][row])));
            columns.Add(("samples", row => $"{point["runs"][row]}"));
        }
        else if (parameters.Runs is not null)
        {
            columns.Add(("1 − b", row => Numbers.Number(1 - point["b"][row])));
            columns.Add(("95% interval", row => Numbers.Interval(1 - point["b_high"][row], 1 - point["b_low"][row])));
            foreach (var name in parameters.Coverage ? ["duration", "size", "coverage"] : new[] { "duration", "size" })
            {
                columns.Add(
                    ($"{name} ± s.e.", row => Numbers.WithError(Cell(point[name][row]), Cell(point[$"{name}_se"][row])))
                );
            }

            columns.Add(("runs", row => $"{point["runs"][row]}"));
        }

        foreach (var theory in parameters.Theories)
        {
            var values = point.Measure(point.Record.RankedBy, theory);
            columns.Add(
                ($"{theory.Name()} {Names.Symbol(point.Record.RankedBy)}", row => Numbers.Number(Cell(values[row])))
            );
            if (terms.IsSir)
            {
                var majors = point[$"{theory.Name()}_major"];
                columns.Add(($"{theory.Name()} major", row => Numbers.Number(Cell(majors[row]))));
            }
        }

        page.Text(
            "h3",
            rows < point.Labels.Length
                ? $"The leading {rows} of {point.Labels.Length:N0} nodes (nodes.csv has all)"
                : "All nodes"
        );
        page.Table(
            [.. columns.Select(column => column.Name)],
            Enumerable.Range(0, rows).Select(row => columns.Select(column => column.Text(row))),
            searchable: true,
            [.. Enumerable.Range(1, 1 + shown.Length)]
        );
    }
}
