using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GEXF, Gephi's format, in any version. Nested nodes and all the times of a dynamic graph count.</summary>
internal sealed class GexfReader(Reading reading, XmlElements xml)
{
    private readonly DeclaredNodes nodes = new(reading);

    // Gephi writes a weight that changes in time under this id without declaring it.
    private string weightAttribute = "weight";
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
            if ("weight".Equals(xml["title"], StringComparison.OrdinalIgnoreCase))
            {
                weightAttribute = xml.Required("id");
            }
        }
    }

    private void ReadEdge()
    {
        var (from, to) = (nodes.Mention(xml.Required("source")), nodes.Mention(xml.Required("target")));
        var isDirected = xml["type"] is { } type ? type == "directed" : directed;
        var weight = Numeral.Real(xml["weight"]);
        foreach (var element in xml.Descendants())
        {
            // An edge goes only if its weight is zero at every time.
            if (element == "attvalue" && xml["for"] == weightAttribute && weight is null or 0)
            {
                weight = Numeral.Real(xml["value"]) ?? weight;
            }
        }

        reading.Edge(from, to, weight, isDirected);
    }
}
