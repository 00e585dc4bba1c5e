using System.Net;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GML: nested lists of keys and values. Only the nodes and edges directly inside the graph count.</summary>
internal sealed class GmlReader(NetworkImport import)
{
    private readonly TextSource source = import.Source;
    private readonly GmlEntries entries = new(import.Source);
    private readonly DeclaredNodes nodes = new(import);

    // The line of each value that ReadValues last returned.
    private readonly long[] valueLines = new long[4];

    // A node's id may come after its group, which waits here until then.
    private readonly List<(AttributeValues Groups, string Value)> groupValues = [];

    public DetectedFormat Read()
    {
        source.Line = 1;
        var graphs = 0;
        while (entries.Next(depth: 0) is { } key)
        {
            if (entries.IsList && key == "graph" && graphs++ == 0)
            {
                ReadGraph();
            }
            else
            {
                entries.SkipList(depth: 0);
            }
        }

        if (graphs > 1)
        {
            import.Doubt($"Only the first of {graphs} graphs was read.");
        }

        nodes.Finish();
        return new(FormatName.Gml, "GML");
    }

    private void ReadGraph()
    {
        var directed = false;
        while (entries.Next(depth: 1) is { } key)
        {
            if (!entries.IsList)
            {
                directed |= key == "directed" && entries.Value is "1";
            }
            else if (key == "node")
            {
                ReadNode();
            }
            else if (key == "edge")
            {
                ReadEdge();
            }
            else
            {
                entries.SkipList(depth: 1);
            }
        }

        if (directed)
        {
            import.Directions.DeclareAll(import.Builder);
        }
    }

    private void ReadNode()
    {
        groupValues.Clear();
        var node = ReadValues("id", "label", "name");
        var handle = nodes.Declare(node[0] ?? throw source.Error("a node has no id. Give it one."));
        nodes.Label(handle, WebUtility.HtmlDecode(string.IsNullOrEmpty(node[1]) ? node[2] : node[1]));
        foreach (var (groups, value) in groupValues)
        {
            groups.Add(handle, WebUtility.HtmlDecode(value));
        }
    }

    /// <summary>An edge is undirected until the graph says otherwise, which it may do last.</summary>
    private void ReadEdge()
    {
        var name = import.Weights.Request?.ToLowerInvariant();
        ReadOnlySpan<string> keys = ["source", "target", name ?? "weight", name ?? "value"];
        var values = ReadValues(keys);
        source.Require(values is [not null, not null, ..], "an edge lacks its source or its target. Give it both.");
        var at = values[2] is null ? 3 : 2;
        var weight = import.Weights.AreRead ? null : Numeral.Real(values[at]);
        if (import.Weights.AreRead && values[at] is { } text)
        {
            import.Weights.UseAttribute(keys[at]);
            weight = import.Weights.Checked(text, valueLines[at]);
        }

        import.Edge(nodes.Mention(values[0]), nodes.Mention(values[1]), weight, directed: false);
    }

    /// <summary>Reads a node or an edge to its end, and returns the first value of each wanted key.</summary>
    private string?[] ReadValues(params ReadOnlySpan<string> wanted)
    {
        var values = new string?[wanted.Length];
        var isNode = wanted[0] == "id";
        var notesCandidates = import.Weights.AreRead && !isNode;
        while (entries.Next(depth: 2) is { } key)
        {
            if (isNode && !entries.IsList && key != "id" && import.Attributes.Declare(key) is { } groups)
            {
                groupValues.Add((groups, entries.Value.ToString()));
            }

            var at = wanted.IndexOf(key);
            if (entries.IsList)
            {
                entries.SkipList(depth: 2);
            }
            else if (at >= 0)
            {
                values[at] ??= entries.Value.ToString();
                valueLines[at] = source.Line;
            }
            else if (notesCandidates && key != "id" && Numeral.Real(entries.Value) >= 0)
            {
                import.Weights.AddCandidate(key);
            }
        }

        return values;
    }
}
