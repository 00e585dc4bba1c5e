using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Takes from each row of an edge list the groups of its two nodes.</summary>
internal sealed class RowGroups(EdgeColumns nodes, EndPair columns, AttributeValues values)
{
    /// <summary>Null unless --group-by names columns of this list.</summary>
    public static RowGroups? Of(NetworkImport import, EdgeLayout layout)
    {
        var ends = new EndColumns(layout);
        import.Attributes.InColumns = ends.Offers();
        if (import.Attributes.Request is not { } request || ends.Find(request, import.Source) is not { } pair)
        {
            return null;
        }

        var nodes = layout.Columns;
        var values = import.Attributes.Keep(pair.Stem ?? EndColumns.Unnamed);
        var swap = pair.Stem is null ? $"If they are the other way round, give {pair.To + 1},{pair.From + 1}. " : "";
        values.Origin =
            $"The group of the node in {nodes.Describe(nodes.From)} was read from {nodes.Describe(pair.From)}, and "
            + $"that of the node in {nodes.Describe(nodes.To)} from {nodes.Describe(pair.To)}.";
        values.Remedy = $"{values.Origin} {swap}If they describe the contact and not its nodes, use --node-list.";
        return new RowGroups(nodes, pair, values);
    }

    /// <summary>Notes the group of the node that stands in a column of the row.</summary>
    public void Add(int node, RowReader row, int nodeColumn) =>
        values.Add(node, row[nodeColumn == nodes.From ? columns.From : columns.To]);
}
