using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GEXF, Gephi's format, in any version. Nested nodes and all the times of a dynamic graph count.</summary>
internal sealed class GexfReader(Reading reading, XmlElements xml)
{
    private readonly DeclaredNodes nodes = new(reading);
    private readonly Weighing weighing = reading.Weighing;

    // Gephi writes a weight that changes in time under this id without declaring it.
    private string? weightAttribute = reading.Weighing.IsWanted("weight") ? "weight" : null;
    private string? defaultWeight;
    private bool directed;

    public static Interpretation Read(Reading reading)
    {
        XmlElements.Read(reading.Source, "gexf", xml => new GexfReader(reading, xml).ReadRoot());
        return new(FormatName.Gexf, "GEXF");
    }

    private void ReadRoot()
    {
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
                case "node":
                    nodes.Label(nodes.Declare(xml.Required("id")), xml["label"]);
                    break;
                case "edge":
                    ReadEdge();
                    break;
            }
        }

        nodes.Finish();
    }

    private void FindWeightAttribute()
    {
        foreach (var _ in xml.Children())
        {
            if (xml["title"] is { } title && weighing.IsWanted(title))
            {
                weightAttribute = xml.Required("id");
                weighing.UseAttribute(title);
                foreach (var unused in xml.Children().Where(child => child == "default"))
                {
                    defaultWeight = xml.Text();
                }
            }
            else if (XmlElements.IsNumeric(xml["type"]) && xml["title"] is { } other)
            {
                weighing.Offer(other);
            }
        }
    }

    private void ReadEdge()
    {
        var from = nodes.Mention(xml.Required("source"));
        var to = nodes.Mention(xml.Required("target"));
        var isDirected = xml["type"] is { } type ? type == "directed" : directed;
        reading.Edge(from, to, weighing.IsOn ? KeptWeight() : AnyWeight(), isDirected);
    }

    /// <summary>An edge goes only if its weight is zero at every time.</summary>
    private double? AnyWeight()
    {
        var weight = Numeral.Real(xml["weight"]);
        foreach (var value in WeightValues())
        {
            weight = weight is null or 0 ? Numeral.Real(value) ?? weight : weight;
        }

        return weight;
    }

    /// <summary>The values at different times add up, as repeats do, and stand before the edge's own weight.</summary>
    private double? KeptWeight()
    {
        var isStandard = weighing.IsWanted("weight");
        var own = isStandard && xml["weight"] is { } text ? weighing.Read(text) : null;
        double? sum = null;
        foreach (var value in WeightValues())
        {
            sum = (sum ?? 0) + weighing.Read(value);
        }

        return sum
            ?? own
            ?? (
                defaultWeight is not null ? weighing.Read(defaultWeight)
                : isStandard ? weighing.Default()
                : null
            );
    }

    private IEnumerable<string?> WeightValues() =>
        xml.Descendants()
            .Where(element => element == "attvalue" && weightAttribute is not null && xml["for"] == weightAttribute)
            .Select(_ => xml["value"]);
}
