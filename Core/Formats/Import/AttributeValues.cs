using System.Runtime.InteropServices;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>One attribute's values, by node handle. A file may give a node's value many times, and not alike.</summary>
internal sealed class AttributeValues(string name)
{
    private readonly List<(string? Value, long Times)> firstValues = [];
    private readonly Dictionary<(int Node, string Value), long> otherValues = [];

    public string Name => name;

    /// <summary>The value of a node that is given none.</summary>
    public string Default { get; set; } = "";

    /// <summary>A sentence on where the values were found, if that is not plain from the request.</summary>
    public string? Origin { get; set; }

    /// <summary>What to try if most nodes turn out to have several values.</summary>
    public string Remedy { get; set; } = "Give each node one value in a table, and name that with --node-list.";

    /// <summary>A cell as the name of a group, or empty if it stands for no value.</summary>
    public static string Clean(string cell) => Cleaned(cell).ToString();

    public void Add(int node, ReadOnlySpan<char> cell)
    {
        var value = Cleaned(cell);
        while (firstValues.Count <= node)
        {
            firstValues.Add(default);
        }

        ref var first = ref CollectionsMarshal.AsSpan(firstValues)[node];
        if (first.Value is null or "")
        {
            first = (value.ToString(), 1);
        }
        else if (value.SequenceEqual(first.Value))
        {
            first.Times++;
        }
        else if (!value.IsEmpty)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(otherValues, (node, value.ToString()), out _)++;
        }
    }

    /// <summary>Each node's value, by label. A node with several gets its commonest, and the user is told.</summary>
    public Dictionary<string, string> ByLabel(NetworkImport import, AttributeRequest request)
    {
        var labels = import.Builder.Labels();
        var byDefault = Clean(Default);
        var values = labels
            .Index()
            .ToDictionary(node => node.Item, node => firstValues.ElementAtOrDefault(node.Index).Value ?? byDefault);
        var torn = otherValues.GroupBy(other => other.Key.Node).OrderBy(others => others.Key).ToList();
        string? example = null;
        foreach (var others in torn)
        {
            // A tie goes by the values themselves, so that the order of the rows cannot matter.
            var ranked = others
                .Select(other => (Value: (string?)other.Key.Value, Times: other.Value))
                .Append(firstValues[others.Key])
                .OrderByDescending(given => given.Times)
                .ThenBy(given => given.Value, StringComparer.Ordinal)
                .ToArray();
            var label = labels[others.Key];
            values[label] = ranked[0].Value!;
            example ??= $"node {Phrase.Quote(label)} is {Described(ranked[0])} and {Described(ranked[1])}";
        }

        var known = values.Values.Count(value => value != "");
        var option = request.Quoted;
        import.Source.RequireOfFile(
            2 * torn.Count <= known,
            $"{option} gives most nodes more than one value: {example}. {Remedy}"
        );
        import.Remark(Origin);
        if (example is not null)
        {
            import.Doubt(
                $"{option} gives {Wording.Nodes(torn.Count)} more than one value: {example}. "
                    + "Such a node was put in the group that it is given most often."
            );
        }

        return values;
    }

    private static string Described((string? Value, long Times) given) =>
        $"{Phrase.Quote(given.Value)} {(given.Times == 1 ? "once" : $"{Phrase.Number(given.Times)} times")}";

    private static ReadOnlySpan<char> Cleaned(ReadOnlySpan<char> cell)
    {
        var value = cell.Trim();

        // "None" and "-" name no node, but they can name a group, such as that of a treatment or a test's result.
        if (Numeral.IsMissing(value) && value is not ("None" or "-"))
        {
            return [];
        }

        // pandas writes 7 as 7.0 in a column that has a gap.
        return value is [_, .., '.', '0'] && !value[..^2].ContainsAnyExceptInRange('0', '9') ? value[..^2] : value;
    }
}
