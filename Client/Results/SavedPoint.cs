using System.Globalization;
using nietras.SeparatedValues;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>The rows of nodes.csv for one p, read back as columns. Row 0 has rank 1, and NaN is an empty cell.</summary>
internal sealed class SavedPoint
{
    private readonly Dictionary<string, double[]> columns = [];

    private SavedPoint(RunRecord run, PointRecord record) =>
        (Run, Record, Labels) = (run, record, new string[run.Nodes]);

    public RunRecord Run { get; }

    public PointRecord Record { get; }

    public string[] Labels { get; }

    public double[] this[string column] => columns[column];

    /// <summary>Reads the wanted values of p, one at a time.</summary>
    public static IEnumerable<SavedPoint> ReadAll(ResultFolder folder, RunRecord run, Func<PointRecord, bool> wanted)
    {
        using var reader = Open(folder[ResultFolder.Nodes]);
        foreach (var record in run.Results)
        {
            var point = wanted(record) ? new SavedPoint(run, record) : null;
            try
            {
                Fill(point, reader, run.Nodes);
            }
            catch (Exception fault) when (fault is InvalidDataException or FormatException or KeyNotFoundException)
            {
                throw new InvalidInputException(
                    $"{folder[ResultFolder.Nodes]} is damaged or has been edited: {fault.Message.Split('\n')[0]}"
                );
            }

            if (point is not null)
            {
                yield return point;
            }
        }
    }

    public static SepReader Open(string path) =>
        File.Exists(path)
            ? Sep.New(',')
                .Reader(options => options with { Unescape = true, CultureInfo = CultureInfo.InvariantCulture })
                .FromFile(path)
            : throw new InvalidInputException($"{path} is missing. Repeat the run to write it again.");

    /// <summary>A measure of influence by simulation or, if one is named, by a theory. Endemic is 1 − b.</summary>
    public double[] Measure(RankBy measure, Theory? theory = null)
    {
        var prefix = theory is { } some ? $"{some.Name()}_" : "";
        return measure == RankBy.Endemic
            ? Array.ConvertAll(this[$"{prefix}b"], b => 1 - b)
            : this[prefix + Phrases.Symbol(measure)];
    }

    /// <summary>The standard error of a simulated measure.</summary>
    public double[] Error(RankBy measure)
    {
        // The binomial error is zero at b = 0 and 1, which suits a mean over many nodes; weights need the interval.
        var (b, low, high, runs) = (this["b"], this["b_low"], this["b_high"], Run.Parameters.Runs ?? 1);
        return measure != RankBy.Endemic ? this[$"{Phrases.Symbol(measure)}_se"]
            : Record.Thinning?.WeightedFinite > 0
                ? [.. b.Select((value, row) => value == 1 ? 0 : (high[row] - low[row]) / 3.92)]
            : Array.ConvertAll(b, value => Math.Sqrt(value * (1 - value) / runs));
    }

    private static void Fill(SavedPoint? point, SepReader reader, int nodes)
    {
        var names = reader.Header.ColNames;
        var numbers = point is null
            ? []
            : names
                .Index()
                .Where(column => column.Item is not ("node" or "p" or "lambda" or "runs"))
                .Select(column => (column.Index, Values: point.columns[column.Item] = new double[nodes]))
                .ToArray();
        for (var row = 0; row < nodes; row++)
        {
            if (!reader.MoveNext())
            {
                throw new InvalidDataException("it has fewer rows than run.json says.");
            }

            var cells = reader.Current;
            point?.Labels[row] = SpreadsheetText.Unescape(cells["node"].ToString());
            foreach (var (index, values) in numbers)
            {
                values[row] = cells[index].Span.IsEmpty ? double.NaN : cells[index].Parse<double>();
            }

            if (
                point is not null
                && (point["rank"][row] != row + 1 || (row == 0 && cells["p"].Parse<double>() != point.Record.P))
            )
            {
                throw new InvalidDataException("its rows are not in the order of p and rank.");
            }
        }
    }
}
