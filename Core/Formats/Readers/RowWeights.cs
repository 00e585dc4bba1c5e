using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Takes the weight from a row of an edge list: from its column, or from NetworkX's edge data.</summary>
internal sealed partial class RowWeights(NetworkImport import, EdgeLayout layout)
{
    private readonly EdgeWeights weights = import.Weights;
    private readonly int column = layout.WeightColumn;

    // Where commas split cells, an unquoted weight of 1,5 shows only as one cell more than this.
    private readonly int mostCells =
        !import.Weights.AreRead || layout.Separator != ',' ? int.MaxValue
        : layout.Columns.Names.Length > 0 ? layout.Columns.Names.Length
        : layout.Heading.FewestCells;

    /// <summary>Whether no row of the usual width can hide a weight that a comma has split.</summary>
    public bool TrustsUsualWidth => layout.Width <= mostCells;

    public double? Of(RowReader row)
    {
        if (column < 0)
        {
            var hasEdgeData = !weights.CountsRows && row.Count == 3 && row[2] is ['{', _, .., '}'];
            return hasEdgeData ? FromEdgeData(row[2].ToString()) : null;
        }

        if (row.Count > mostCells && row[column + 1] is [>= '0' and <= '9', ..] && !row[column].Contains('.'))
        {
            throw import.Source.Error(
                $"{row.Count} columns where {mostCells} were expected, so a comma may have split the weight "
                    + $"{Phrase.Quote($"{row[column]},{row[column + 1]}")}. Use a decimal point, or name every column."
            );
        }

        return weights.Read(bool.TryParse(row[column], out var isLinked) ? (isLinked ? "1" : "0") : row[column]);
    }

    private double? FromEdgeData(string data)
    {
        if (!weights.AreRead)
        {
            return Numeral.Real(NumericWeight().Match(data).Groups[1].ValueSpan);
        }

        for (var entry = Entry().Match(data); entry.Success; entry = entry.NextMatch())
        {
            var key = entry.Groups["key"].Value;
            var value = entry.Groups["value"].Value;
            if (weights.IsWanted(key))
            {
                weights.UseAttribute(key);
                return weights.Read(value.Trim(' ', '\'', '"'));
            }

            if (SampleRow.IsNumber(value))
            {
                weights.AddCandidate(key);
            }
        }

        return null;
    }

    [GeneratedRegex("""['"]weight['"]: *(?:np\.\w+\()?([-+.\deE]+)""")]
    private static partial Regex NumericWeight();

    [GeneratedRegex("""['"](?<key>[^'"]+)['"]: *(?:np\.\w+\()?(?<value>(?:[^,)}]|,\d)*)""")]
    private static partial Regex Entry();
}
