using System.Collections;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>The rows of nodes.csv for one p, as columns. Row 0 has rank 1, and NaN is an empty cell.</summary>
/// <remarks>With weights, the column "strength" of centralities.csv joins them.</remarks>
internal sealed class SavedPoint(RunRecord run, PointRecord record, SavedTable table)
{
    private readonly int node = table.Column("node");
    private readonly Dictionary<string, InvalidInputException> faults = [];
    private readonly (string Name, int Index, double[] Values)[] numbers = table
        .Columns.Where(column => column.Key is not ("" or "node" or "p" or "lambda"))
        .Select(column => (column.Key, column.Value, new double[run.Nodes]))
        .ToArray();

    public RunRecord Run => run;

    public PointRecord Record => record;

    public string[] Labels { get; } = new string[run.Nodes];

    /// <summary>A warning if the leaders' labels are no longer those of run.json.</summary>
    public string? Caveat { get; private set; }

    private Dictionary<string, double[]> Columns => field ??= numbers.ToDictionary(one => one.Name, one => one.Values);

    public double[] this[string column] =>
        faults.TryGetValue(column, out var fault)
            ? throw fault
            : Columns.GetValueOrDefault(column) ?? throw table.Lacks(column);

    /// <summary>Reads the wanted values of p in order, and unless the rows were moved, one at a time.</summary>
    public static IEnumerable<SavedPoint> ReadAll(ResultFolder folder, RunRecord run, Func<PointRecord, bool> wanted)
    {
        SavedTable.RequireWhole(folder[ResultFolder.Nodes], (long)run.Nodes * run.Results.Count);
        using var table = new SavedTable(folder[ResultFolder.Nodes]);
        var strengths = run.Network.Read is { Weighted: true } ? ReadStrengths(folder, run) : null;
        var matcher = new PointMatcher(table, run);
        var rank = table.Column("rank");
        var seen = run.Results.Select(_ => new BitArray(run.Nodes)).ToArray();
        var isWanted = run.Results.Select(wanted).ToArray();
        var counts = new int[seen.Length];
        var open = new SavedPoint?[seen.Length];
        var next = 0;
        while (table.Next())
        {
            var place = table.Number(rank);
            var row = double.IsInteger(place) && place >= 1 && place <= run.Nodes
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
                open[at] ??= new SavedPoint(run, run.Results[at], table);
                open[at]!.Take(row);
            }

            // A point is handed over, and forgotten, once it and all before it have their rows.
            for (; next < counts.Length && counts[next] == run.Nodes; next++)
            {
                if (open[next] is { } point)
                {
                    open[next] = null;
                    point.Join(strengths);
                    yield return point;
                }
            }
        }
    }

    /// <summary>A measure's influence by simulation or, if one is named, by a theory. NaN where it has none.</summary>
    public double[] Influence(Measure measure, Theory? theory = null)
    {
        if (theory is not null && measure.Predicted is null)
        {
            return Array.ConvertAll(Labels, _ => double.NaN);
        }

        var values = this[NodesCsv.Column(theory, measure)];
        return measure.IsComplement ? Array.ConvertAll(values, value => 1 - value) : values;
    }

    public double[] Measure(RankBy by, Theory? theory = null) => Influence(Run.MeasureOf(by), theory);

    public Estimate Simulated(Measure measure, int row)
    {
        var cells = Array.ConvertAll(NodesCsv.ColumnsOf(measure), name => this[name][row]);
        return measure.IsProbability
            ? new(cells[0], null, cells[1], cells[2])
            : new(Numbers.Finite(cells[0]), Numbers.Finite(cells[1]), null, null);
    }

    public double[] Error(RankBy by) => Error(Run.MeasureOf(by));

    /// <summary>The standard error of a simulated measure. A probability's is worked out from its columns.</summary>
    public double[] Error(Measure measure)
    {
        // Every nodes.csv has these columns, so one that has lost any is refused whatever the measure.
        Array.ForEach(["b", "b_low", "b_high", "runs"], name => _ = this[name]);
        if (!measure.IsProbability)
        {
            return this[measure.ErrorKey()];
        }

        // A plain share has the binomial error. It is zero at 0 and 1, which suits a mean over many nodes.
        if (measure.IsPlainShare || (Run.Parameters.Plain && Record.Thinning?.WeightedFinite is null or 0))
        {
            return [.. this[measure.Key].Zip(this["runs"], (share, runs) => Math.Sqrt(share * (1 - share) / runs))];
        }

        var low = this[$"{measure.Key}_low"];
        var high = this[$"{measure.Key}_high"];
        return [.. this[measure.Key].Select((value, at) => value == 1 ? 0 : (high[at] - low[at]) / (2 * Estimate.Z))];
    }

    private static Dictionary<string, double> ReadStrengths(ResultFolder folder, RunRecord run)
    {
        var (labels, columns) = CentralitiesCsv.Read(folder, run, only: "strength");

        // A spreadsheet may have made two labels alike. The later row then counts.
        return labels.Zip(columns[0].Scores).Reverse().DistinctBy(row => row.First).ToDictionary();
    }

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

        if (Record.Top.ElementAtOrDefault(row) is not { } leader)
        {
            return;
        }

        var was = Phrase.Quote(leader.Node);
        if (this["degree"][row] != leader.Degree)
        {
            throw table.RowDamage($"the row of rank {row + 1} is not that of {was}, which run.json puts there");
        }

        if (leader.Node != Labels[row])
        {
            Caveat ??= $"nodes.csv has {Phrase.Quote(Labels[row])} where the run had {was}, and the labels below are "
                + "those of nodes.csv. A spreadsheet changes labels unless it reads them as text.";
        }
    }

    private void Join(Dictionary<string, double>? strengths)
    {
        if (strengths is not null)
        {
            faults.Remove("strength");
            Columns["strength"] = Array.ConvertAll(Labels, label => strengths.GetValueOrDefault(label, double.NaN));
        }
    }
}
