using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Takes from each row of an edge list the groups of its two nodes.</summary>
internal sealed class RowGroups(EdgeColumns nodes, (EndPair Columns, AttributeValues Values)[] attributes)
{
    /// <summary>Null unless --group-by or --among names columns of this list.</summary>
    public static RowGroups? Of(NetworkImport import, EdgeLayout layout)
    {
        var ends = new EndColumns(layout);
        import.Attributes.InColumns = ends.Offers();
        var attributes = new List<(EndPair, AttributeValues)>();
        foreach (var request in import.Attributes.Requests)
        {
            if (ends.Find(request, import.Source) is { } pair)
            {
                var values = ValuesOf(pair, layout.Columns);
                request.Offer(values);
                attributes.Add((pair, values));
            }
        }

        return attributes is [] ? null : new RowGroups(layout.Columns, [.. attributes]);
    }

    /// <summary>Notes the group of the node that stands in a column of the row.</summary>
    public void Add(int node, RowReader row, int nodeColumn)
    {
        foreach (var (columns, values) in attributes)
        {
            values.Add(node, row[nodeColumn == nodes.From ? columns.From : columns.To]);
        }
    }

    private static AttributeValues ValuesOf(EndPair pair, EdgeColumns nodes)
    {
        var swap = pair.Stem is null ? $"If they are the other way round, give {pair.To + 1},{pair.From + 1}. " : "";
        var origin =
            $"The group of the node in {nodes.Describe(nodes.From)} was read from {nodes.Describe(pair.From)}, and "
            + $"that of the node in {nodes.Describe(nodes.To)} from {nodes.Describe(pair.To)}.";
        return new AttributeValues(pair.Stem ?? EndColumns.Unnamed)
        {
            Origin = origin,
            Remedy = $"{origin} {swap}If they describe the contact and not its nodes, use --node-list.",
        };
    }
}
