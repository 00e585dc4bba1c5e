using System.Collections;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>The rows of nodes.csv for one p, read back as columns. Row 0 has rank 1, and NaN is an empty cell.</summary>
/// <remarks>With weights, the column "strength" of centralities.csv joins them.</remarks>
internal sealed class SavedPoint
{
    private readonly Dictionary<string, double[]> columns;
    private readonly Dictionary<string, InvalidInputException> faults = [];
    private readonly (string Name, int Index, double[] Values)[] numbers;
    private readonly SavedTable table;
    private readonly int node;

    private SavedPoint(RunRecord run, PointRecord record, SavedTable table)
    {
        Run = run;
        Record = record;
        Labels = new string[run.Nodes];
        this.table = table;
        node = table.Column("node");
        numbers =
        [
            .. table
                .Columns.Where(column => column.Key is not ("" or "node" or "p" or "lambda"))
                .Select(column => (column.Key, column.Value, new double[run.Nodes])),
        ];
        columns = numbers.ToDictionary(column => column.Name, column => column.Values);
    }

    public RunRecord Run { get; }

    public PointRecord Record { get; }

    public string[] Labels { get; }

    /// <summary>A warning if the leaders' labels are no longer those of run.json.</summary>
    public string? Caveat { get; private set; }

    public double[] this[string column] =>
        faults.TryGetValue(column, out var fault)
            ? throw fault
            : columns.GetValueOrDefault(column) ?? throw table.Lacks(column);

    /// <summary>Reads the wanted values of p in order. If the rows are as written, one is in memory at a time.</summary>
    public static IEnumerable<SavedPoint> ReadAll(ResultFolder folder, RunRecord run, Func<PointRecord, bool> wanted)
    {
        folder.RequireWhole(run, ResultFolder.Nodes);
        using var table = new SavedTable(folder[ResultFolder.Nodes]);
        var strengths = run.Network.Read is { Weighted: true }
            ? CentralitiesCsv.ReadStrengths(folder[ResultFolder.Centralities], run)
            : null;
        var matcher = new PointMatcher(table, run);
        var rank = table.Column("rank");
        var seen = run.Results.Select(_ => new BitArray(run.Nodes)).ToArray();
        var isWanted = run.Results.Select(wanted).ToArray();
        var counts = new int[seen.Length];
        var open = new SavedPoint?[seen.Length];
        var next = 0;
        while (table.Next())
        {
            var row =
                table.Number(rank) is >= 1 and var place && place <= run.Nodes && double.IsInteger(place)
                    ? (int)place - 1
                    : throw table.RowDamage($"the rank {Phrase.Quote(table[rank])} is not one of 1 to {run.Nodes}");
            var at = matcher.Points().FirstOrDefault(point => !seen[point][row], -1);
            if (at < 0)
            {
                throw table.RowDamage($"the rank {row + 1} comes a second time for one p");
            }

            seen[at][row] = true;
            counts[at]++;
            if (isWanted[at])
            {
                (open[at] ??= new SavedPoint(run, run.Results[at], table)).Take(row);
            }

            for (; next < counts.Length && counts[next] == run.Nodes; open[next++] = null)
            {
                if (open[next] is { } point)
                {
                    point.Join(strengths);
                    yield return point;
                }
            }
        }
    }

    /// <summary>A measure of influence by simulation or, if one is named, by a theory. Endemic is 1 − b.</summary>
    public double[] Measure(RankBy measure, Theory? theory = null)
    {
        var prefix = theory is { } some ? $"{some.Name()}_" : "";
        return measure == RankBy.Endemic
            ? Array.ConvertAll(this[$"{prefix}b"], b => 1 - b)
            : this[prefix + Column(measure)];
    }

    /// <summary>The standard error of a simulated measure.</summary>
    public double[] Error(RankBy measure)
    {
        // The binomial error is zero at b = 0 and 1, which suits a mean over many nodes; other estimates need the interval.
        var b = this["b"];
        var low = this["b_low"];
        var high = this["b_high"];
        var runs = this["runs"];
        return measure != RankBy.Endemic ? this[$"{Column(measure)}_se"]
            : !Run.Parameters.Plain || Record.Thinning?.WeightedFinite > 0
                ? [.. b.Select((value, row) => value == 1 ? 0 : (high[row] - low[row]) / 3.92)]
            : [.. b.Select((value, row) => Math.Sqrt(value * (1 - value) / runs[row]))];
    }

    private static string Column(RankBy measure) => measure == RankBy.Duration ? "duration" : "size";

    private void Take(int row)
    {
        Labels[row] = table.Label(node);
        foreach (var (name, index, values) in numbers)
        {
            // A column that someone added may hold anything, so a fault counts only where its column is used.
            if (table.TryNumber(index) is { } number)
            {
                values[row] = number;
            }
            else if (!faults.ContainsKey(name))
            {
                faults[name] = table.NoNumber(index);
            }
        }

        if (row < Record.Top.Count && Record.Top[row] is var leader)
        {
            var was = Phrase.Quote(leader.Node);
            var now = Phrase.Quote(Labels[row]);
            if (this["degree"][row] != leader.Degree)
            {
                throw table.RowDamage($"the row of rank {row + 1} is not that of {was}, which run.json puts there");
            }

            Caveat ??=
                leader.Node == Labels[row]
                    ? null
                    : $"nodes.csv has {now} where the run had {was}, and the labels below are those of nodes.csv. "
                        + "A spreadsheet changes labels unless it reads them as text.";
        }
    }

    private void Join(Dictionary<string, double>? strengths)
    {
        if (strengths is not null)
        {
            faults.Remove("strength");
            columns["strength"] = Array.ConvertAll(Labels, label => strengths.GetValueOrDefault(label, double.NaN));
        }
    }
}
