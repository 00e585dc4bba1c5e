using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GEXF, Gephi's format, in any version. Nested nodes and all the times of a dynamic graph count.</summary>
internal sealed class GexfReader(NetworkImport import, XmlElements xml)
{
    private readonly DeclaredNodes nodes = new(import);
    private readonly EdgeWeights weights = import.Weights;
    private readonly Dictionary<string, AttributeValues> groupAttributes = [];

    // Gephi writes a weight that changes in time under this id without declaring it.
    private string? weightAttribute = import.Weights.IsWanted("weight") ? "weight" : null;
    private string? defaultWeight;
    private bool directed;

    public DetectedFormat Read()
    {
        // Edges are read to their ends, and a node's values precede its inner nodes, so values here are this node's.
        var node = -1;
        foreach (var element in xml.Descendants())
        {
            switch (element)
            {
                case "graph":
                    directed = xml["defaultedgetype"] == "directed";
                    break;
                case "attributes" when xml["class"] == "edge":
                    FindWeightAttribute();
                    break;
                case "attributes":
                    DeclareNodeAttributes();
                    break;
                case "node":
                    node = nodes.Declare(xml.Required("id"));
                    nodes.Label(node, xml["label"]);
                    break;
                case "attvalue" when node >= 0 && groupAttributes.Count > 0:
                    // GEXF 1.0 names the attribute by "id".
                    groupAttributes.GetValueOrDefault(xml["for"] ?? xml["id"] ?? "")?.Add(node, xml["value"]);
                    break;
                case "edge":
                    ReadEdge();
                    break;
            }
        }

        nodes.Finish();
        return new(FormatName.Gexf, "GEXF");
    }

    private void DeclareNodeAttributes()
    {
        foreach (var _ in xml.Children())
        {
            if (xml["id"] is { } id && import.Attributes.Declare(xml["title"] ?? id) is { } groups)
            {
                groupAttributes[id] = groups;
                groups.Default = xml.DefaultValue() ?? "";
            }
        }
    }

    private void FindWeightAttribute()
    {
        foreach (var _ in xml.Children())
        {
            if (xml["title"] is { } title && weights.IsWanted(title))
            {
                weightAttribute = xml.Required("id");
                weights.UseAttribute(title);
                defaultWeight = xml.DefaultValue() ?? defaultWeight;
            }
            else if (XmlElements.IsNumeric(xml["type"]) && xml["title"] is { } other)
            {
                weights.AddCandidate(other);
            }
        }
    }

    private void ReadEdge()
    {
        var from = nodes.Mention(xml.Required("source"));
        var to = nodes.Mention(xml.Required("target"));
        var isDirected = xml["type"] is { } type ? type == "directed" : directed;
        import.Edge(from, to, weights.AreRead ? KeptWeight() : AnyWeight(), isDirected);
    }

    /// <summary>A weight that is not kept only decides whether the edge exists, so any nonzero one will do.</summary>
    private double? AnyWeight()
    {
        var weight = Numeral.Real(xml["weight"]);
        foreach (var value in WeightValues())
        {
            weight = weight is null or 0 ? Numeral.Real(value) ?? weight : weight;
        }

        return weight;
    }

    /// <summary>The values at different times add up, as repeats do, and override the edge's own weight.</summary>
    private double? KeptWeight()
    {
        var isStandard = weights.IsWanted("weight");
        var own = isStandard && xml["weight"] is { } text ? weights.Read(text) : null;
        double? sum = null;
        foreach (var value in WeightValues())
        {
            sum = (sum ?? 0) + weights.Read(value);
        }

        var weight = sum ?? own ?? (defaultWeight is null ? null : weights.Read(defaultWeight));
        return weight ?? (isStandard ? weights.Default() : null);
    }

    private IEnumerable<string?> WeightValues() =>
        xml.Descendants()
            .Where(element => element == "attvalue" && weightAttribute is not null && xml["for"] == weightAttribute)
            .Select(_ => xml["value"]);
}
