using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Client.Comparing;

/// <summary>Judges a table's scores against a run, beside its centralities and theories on the same nodes.</summary>
internal static class TableComparison
{
    public static CompareRecord Of(SavedRun run, string path, (string? Column, string? Sheet) asked, string? topOption)
    {
        using var stream = path == "-" ? Console.OpenStandardInput() : OpenedFile.OpenRead(path);
        var file = ScoreFile.Read(stream, path, run.Labels, SpreadsheetText.Escape, asked);
        var origin = path == "-" ? "standard input" : path;
        var doubts = Doubts(file, run.Labels);
        int[] nodes = [.. Enumerable.Range(0, run.Labels.Length).Where(node => file.IsListed[node])];
        T[] Listed<T>(T[] all) => Array.ConvertAll(nodes, node => all[node]);
        var given = file.Columns.Where(column => column.HasNumbers)
            .Select(column => (column.Name, Source: "table", Scores: Listed(column.Scores)))
            .ToList();
        if (!given.Any(column => column.Scores.Count(double.IsFinite) >= 2))
        {
            throw new InvalidInputException(
                $"No column of the scores has a number for two nodes of {run.Path}. Give each node one row of scores. "
                    + string.Join(' ', doubts.Select(CompareText.Of))
            );
        }

        var top = TopSize.Of(topOption, nodes.Length);
        var points = new List<ComparedPoint>();
        var tops = TopSize.WithCurve(top, nodes.Length);
        foreach (var point in run.Points(Listed(run.Labels), _ => true))
        {
            var scores = given
                .Concat(run.Centralities.Select(one => (one.Name, Source: "centrality", Scores: Listed(one.Scores))))
                .Concat(point.Theories().Select(one => (one.Name, Source: "theory", one.Scores)));
            var judged = new List<JudgedScore>();
            foreach (var (name, source, values) in scores)
            {
                var curve = point.Yardstick.Judge(values, exact: source == "table", tops);
                judged.Add(new(ScoreRow.Of(name, source, curve[0]), values, curve[1..]));
            }

            doubts.AddRange(point.Doubts());
            Plot[] plots = [.. ComparePlots.OfScores(point, judged)];
            var bounds = point.Bounds(rankings: run.Record.Results.Count);
            var clear = Enumerable.Range(0, nodes.Length).Count(node => bounds.Worst(node) <= top);
            ScoreRow[] rows = [.. judged.Select(one => one.Row)];
            points.Add(new(point.Side, null, top, rows) { Plots = plots, ClearlyInTop = clear });
        }

        string[] notes = [CompareText.Describe(run), $"The scores are from {origin}.", .. file.Notes];
        return new("table", run.Path, path, notes, [.. CompareText.Unsimulated(run), .. doubts], points);
    }

    private static List<Doubt> Doubts(ScoreFile file, string[] labels) =>
        [
            .. Doubt.About(
                "unknown_nodes",
                "These scores were left out, since the run has no such nodes",
                file.Unknown.Select(row => $"{Phrase.Quote(row.Label)} (line {row.Line})")
            ),
            .. Doubt.About(
                "missing_nodes",
                "These nodes have no scores, so they were left out of every ranking, the run's own too",
                labels.Where((_, node) => !file.IsListed[node])
            ),
            .. Doubt.About(
                "repeated_nodes",
                "These nodes are listed more than once, and were left out of each score in which their rows differ",
                file.Repeated.Select(row => $"{labels[row.Node]} (line {row.Line})")
            ),
            .. Doubt.About(
                "text_columns",
                "These columns were left out, since they hold no numbers",
                file.Columns.Where(column => !column.HasNumbers).Select(column => column.Name)
            ),
            .. file.Columns.Where(column => column.HasNumbers).SelectMany(column => Doubt.About(
                "not_numbers",
                $"These nodes were left out of {Phrase.Quote(column.Name)}, since they have no finite number there",
                column.BadCells.Select(bad => $"{labels[bad.Node]} ({Phrase.Quote(bad.Text)}, line {bad.Line})")
            )),
        ];
}
