using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Adjacency lists, as NetworkX and Gephi write them: a node, then its neighbours, if any.</summary>
internal static class AdjacencyListReader
{
    public static DetectedFormat Read(NetworkImport import, char separator)
    {
        import.Weights.RefuseRequest(FormatName.AdjacencyList);
        var source = import.Source;
        var row = new RowReader(source, separator);
        while (row.Next())
        {
            source.Require(!row[0].IsEmpty, "the row starts with an empty cell. Start it with the node's label.");
            var hasEdgeData = (row[1] is ['{', ..] || row[2] is ['{', ..]) && row[row.Count - 1] is [.., '}'];
            source.Require(
                !hasEdgeData,
                "edge data in an adjacency list cannot be read. In NetworkX, use write_adjlist or write_edgelist."
            );

            // "1: 2 3" is a common way to type a row.
            var node = import.Node(separator == RowReader.Spaces && row[0] is [_, .., ':'] ? row[0][..^1] : row[0]);
            for (var column = 1; column < row.Count; column++)
            {
                if (!row[column].IsEmpty)
                {
                    import.Edge(node, import.Node(row[column]));
                }
            }
        }

        return new(FormatName.AdjacencyList, "an adjacency list");
    }
}
