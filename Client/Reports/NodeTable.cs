using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The table of the leading nodes at one p, which sorts and searches.</summary>
internal static class NodeTable
{
    private const int MostRows = 200;

    public static void Add(Page page, SavedPoint point)
    {
        var (parameters, rows) = (point.Run.Parameters, Math.Min(MostRows, point.Labels.Length));
        static double? Cell(double value) => double.IsNaN(value) ? null : value;
        List<(string Name, Func<int, string> Text)> columns =
        [
            ("rank", row => $"{row + 1}"),
            ("node", row => Phrases.Shorten(point.Labels[row], 120)),
            ("degree", row => $"{point["degree"][row]}"),
        ];
        if (parameters.Runs is not null)
        {
            columns.Add(("1 − b", row => Phrases.Number(1 - point["b"][row])));
            columns.Add(("95% interval", row => Phrases.Interval(1 - point["b_high"][row], 1 - point["b_low"][row])));
            foreach (var name in parameters.Coverage ? ["duration", "size", "coverage"] : new[] { "duration", "size" })
            {
                columns.Add(
                    ($"{name} ± s.e.", row => Phrases.WithError(Cell(point[name][row]), Cell(point[$"{name}_se"][row])))
                );
            }
        }

        foreach (var theory in parameters.Theories)
        {
            var values = point.Measure(point.Record.RankedBy, theory);
            columns.Add(
                ($"{theory.Name()} {Phrases.Symbol(point.Record.RankedBy)}", row => Phrases.Number(Cell(values[row])))
            );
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
            1
        );
    }
}
