using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>The table of the leading nodes at one p, which sorts and searches.</summary>
internal static class NodeTable
{
    /// <summary>These bound the size of the page.</summary>
    private const int MostRows = 200;
    private const int MostAttributes = 8;
    private const int CellLength = 120;

    public static void Add(Page page, SavedPoint point, NodeAttributes? attributes)
    {
        var run = point.Run;
        var labels = point.Labels;
        var terms = Terms.Of(run);
        var table = new TextTable(Math.Min(MostRows, labels.Length))
            .Add("rank", row => $"{row + 1}")
            .Add("node", row => Names.Shorten(labels[row], CellLength), isText: true);
        foreach (var (at, name) in attributes?.Names.Take(MostAttributes).Index() ?? [])
        {
            var header = Names.Shorten(name, Names.LabelLength);
            table.Add(header, row => Names.Shorten(attributes!.Of(labels[row])[at], CellLength), isText: true);
        }

        table.Add(terms.Degree, row => $"{point["degree"][row]}");
        if (terms.IsWeighted)
        {
            table.Add(terms.Strength, row => Numbers.Weight(point["strength"][row]));
        }

        if (run.IsSimulated)
        {
            AddSimulated(table, point);
            table.Add(terms.Process.Runs, row => $"{point["runs"][row]}");
        }

        // Of what it predicts, a theory shows the measure that ranks, and those that no choice of ranking would show.
        var ranking = run.MeasureOf(point.Record.RankedBy);
        var measures = NodesCsv.Predicted(run.Parameters).Where(one => one == ranking || one.RankBy is null).ToList();
        foreach (var theory in run.Parameters.Theories)
        {
            foreach (var measure in measures)
            {
                var values = point.Influence(measure, theory);
                var header = $"{measure.Header} by \"{theory.Name()}\"";
                table.Add(header, row => Numbers.Number(Numbers.Finite(values[row])));
            }
        }

        var some = $"The leading {MostRows} of {labels.Length:N0} nodes (nodes.csv has all)";
        page.Text("h3", labels.Length > MostRows ? some : "All nodes");
        page.Table(table, searchable: true);
    }

    private static void AddSimulated(TextTable table, SavedPoint point)
    {
        foreach (var measure in point.Run.Parameters.Measures)
        {
            Estimate At(int row) => measure.Influence(point.Simulated(measure, row));
            if (measure.IsProbability)
            {
                table.Add(measure.Header, row => Numbers.Number(At(row).Value));
                table.Add("95% interval", row => Numbers.Interval(At(row).Low, At(row).High));
            }
            else
            {
                table.Add($"{measure.Key} ± standard error", row => Numbers.WithError(At(row).Value, At(row).Error));
            }
        }
    }
}
