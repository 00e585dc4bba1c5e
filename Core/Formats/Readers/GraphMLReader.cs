using Spreaders.Core.Formats.Import;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GraphML: keys that declare attributes, then a graph. Nested graphs join the one around them.</summary>
internal sealed class GraphMLReader(Reading reading, XmlElements xml)
{
    private readonly DeclaredNodes nodes = new(reading);

    // NetworkX declares one key for each type that the weights have.
    private readonly HashSet<string> weightKeys = [];
    private string? defaultWeight;
    private string? labelKey;

    public static Interpretation Read(Reading reading)
    {
        XmlElements.Read(reading.Source, "graphml", xml => new GraphMLReader(reading, xml).ReadRoot());
        return new(FormatName.GraphML, "GraphML");
    }

    private void ReadRoot()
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
            reading.Doubt($"Only the first of {graphs} graphs was read.");
        }

        nodes.Finish();
    }

    private void ReadKey()
    {
        var id = xml.Required("id");
        var name = (xml["attr.name"] ?? id).ToLowerInvariant();
        var owner = xml["for"] ?? "all";
        if (owner is "node" or "all" && (name == "label" || (name == "name" && labelKey is null)))
        {
            labelKey = id;
        }
        else if (owner is "edge" or "all" && reading.Weighing.IsWanted(name))
        {
            weightKeys.Add(id);
            reading.Weighing.UseAttribute(name);
            foreach (var _ in xml.Children().Where(child => child == "default"))
            {
                defaultWeight = xml.Text();
            }
        }
        else if (owner is "edge" or "all" && XmlElements.IsNumeric(xml["attr.type"]))
        {
            reading.Weighing.Offer(name);
        }
    }

    private void ReadGraph()
    {
        var directed = Directions.Named(xml["edgedefault"]);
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
                    throw reading.Source.Fault("hyperedges cannot be read. Replace each by edges between two nodes.");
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
        var weight = (double?)null;
        var hasOwn = false;
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph();
            }
            else if (child == "data" && weightKeys.Contains(xml["key"] ?? ""))
            {
                weight = reading.Weighing.Read(xml.Text());
                hasOwn = true;
            }
        }

        reading.Edge(
            from,
            to,
            hasOwn || defaultWeight is null ? weight : reading.Weighing.Read(defaultWeight),
            directed
        );
    }
}
