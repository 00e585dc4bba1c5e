using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Lists;

/// <summary>Names nodes by an attribute, as role=NUR or role=NUR,MED does.</summary>
/// <param name="Attribute">As --group-by would take it.</param>
/// <param name="Values">One value, or several between commas.</param>
internal sealed record AttributeTest(string Attribute, string Values)
{
    private const int MostValuesListed = 20;

    /// <summary>Null if the text has no name before an equals sign.</summary>
    public static AttributeTest? Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var values]
            ? new AttributeTest(name, values.TrimStart('=', ' '))
            : null;

    /// <summary>The nodes that pass, in node order.</summary>
    /// <param name="cells">The attribute's value for each node, which is empty where it has none.</param>
    public NodeList Apply(string[] cells)
    {
        var counts = cells.Where(cell => cell != "").CountBy(cell => cell).ToDictionary();

        // A value may itself hold a comma.
        var asked = counts.ContainsKey(Values) ? [Values] : Values.Split(',');
        var wanted = asked.Select(AttributeValues.Clean).ToHashSet();
        if (asked.FirstOrDefault(value => !counts.ContainsKey(AttributeValues.Clean(value))) is { } unknown)
        {
            throw new InvalidInputException(
                $"--among {Phrase.Quote($"{Attribute}={Values}")}: no node has the value "
                    + $"{Phrase.Quote(unknown.Trim())}. The values are {Listed(counts)}."
            );
        }

        var spellings = wanted.Select(LabelDoubts.Normalised).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var doubts = counts
            .Keys.Where(value => !wanted.Contains(value) && spellings.Contains(LabelDoubts.Normalised(value)))
            .Order(StringComparer.Ordinal)
            .Select(value =>
                $"--among leaves out the {Wording.Nodes(counts[value])} with the value {Phrase.Quote(value)}. "
                + "To allow that spelling too, add it after a comma."
            );
        var nodes = Enumerable.Range(0, cells.Length).Where(node => wanted.Contains(cells[node]));
        return new NodeList([.. nodes], [.. doubts]);
    }

    private static string Listed(Dictionary<string, int> counts)
    {
        var commonest = counts
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key, StringComparer.Ordinal)
            .Take(MostValuesListed)
            .Select(count => $"{Phrase.Quote(count.Key)} ({Wording.Nodes(count.Value)})");
        var more = counts.Count > MostValuesListed ? $" and {Phrase.Number(counts.Count - MostValuesListed)} more" : "";
        return string.Join(", ", commonest) + more;
    }
}
