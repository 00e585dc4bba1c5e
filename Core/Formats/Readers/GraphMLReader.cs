using Spreaders.Core.Formats.Import;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GraphML: keys that declare attributes, then a graph. Nested graphs join the one around them.</summary>
internal sealed class GraphMLReader(NetworkImport import, XmlElements xml)
{
    private readonly DeclaredNodes nodes = new(import);

    // NetworkX declares one key for each type that the weights have.
    private readonly HashSet<string> weightKeys = [];
    private readonly Dictionary<string, AttributeValues> groupKeys = [];
    private string? defaultWeight;
    private string? labelKey;

    public DetectedFormat Read()
    {
        var graphs = 0;
        foreach (var child in xml.Children())
        {
            if (child == "key")
            {
                ReadKey();
            }
            else if (child == "graph" && graphs++ == 0)
            {
                ReadGraph();
            }
        }

        if (graphs > 1)
        {
            import.Doubt($"Only the first of {graphs} graphs was read.");
        }

        nodes.Finish();
        return new(FormatName.GraphML, "GraphML");
    }

    private void ReadKey()
    {
        var id = xml.Required("id");
        var title = xml["attr.name"] ?? id;
        var name = title.ToLowerInvariant();
        var owner = xml["for"] ?? "all";
        var isOfNodes = owner is "node" or "all";
        var isOfEdges = owner is "edge" or "all";
        var isDrawing = xml["yfiles.type"] is not null;
        var isNumeric = XmlElements.IsNumeric(xml["attr.type"]);
        var byDefault = xml.DefaultValue();
        if (isOfNodes && !isDrawing && import.Attributes.Declare(title) is { } groups)
        {
            groupKeys[id] = groups;
            groups.Default = byDefault ?? groups.Default;
        }

        if (isOfNodes && (name == "label" || (name == "name" && labelKey is null)))
        {
            labelKey = id;
        }
        else if (isOfEdges && import.Weights.IsWanted(name))
        {
            weightKeys.Add(id);
            import.Weights.UseAttribute(name);
            defaultWeight = byDefault ?? defaultWeight;
        }
        else if (isOfEdges && isNumeric)
        {
            import.Weights.AddCandidate(name);
        }
    }

    private void ReadGraph()
    {
        var directed = EdgeDirections.Named(xml["edgedefault"]);
        foreach (var child in xml.Children())
        {
            switch (child)
            {
                case "node":
                    ReadNode();
                    break;
                case "edge":
                    ReadEdge(xml["directed"] is { } own ? own is "true" or "1" : directed);
                    break;
                case "hyperedge":
                    throw import.Source.Error("hyperedges cannot be read. Replace each by edges between two nodes.");
            }
        }
    }

    private void ReadNode()
    {
        var node = nodes.Declare(xml.Required("id"));
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph();
            }
            else if (child == "data" && groupKeys.Count > 0 && groupKeys.TryGetValue(xml["key"] ?? "", out var groups))
            {
                var isLabel = xml["key"] == labelKey;
                var text = xml.Text();
                groups.Add(node, text);
                nodes.Label(node, isLabel ? text : null);
            }
            else if (child == "data" && labelKey is not null)
            {
                nodes.Label(node, xml["key"] == labelKey ? xml.Text() : null);
            }
            else if (child == "data")
            {
                // yEd keeps the label among the node's graphics.
                foreach (var _ in xml.Descendants().Where(name => name == "NodeLabel"))
                {
                    nodes.Label(node, xml.Text());
                }
            }
        }
    }

    private void ReadEdge(bool? directed)
    {
        var from = nodes.Mention(xml.Required("source"));
        var to = nodes.Mention(xml.Required("target"));
        double? weight = null;
        var hasOwn = false;
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph();
            }
            else if (child == "data" && weightKeys.Contains(xml["key"] ?? ""))
            {
                weight = import.Weights.Read(xml.Text());
                hasOwn = true;
            }
        }

        weight = hasOwn || defaultWeight is null ? weight : import.Weights.Read(defaultWeight);
        import.Edge(from, to, weight, directed);
    }
}
