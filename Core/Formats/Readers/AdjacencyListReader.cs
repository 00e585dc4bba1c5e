using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Adjacency lists, as NetworkX and Gephi write them: a node, then its neighbours, if any.</summary>
internal static class AdjacencyListReader
{
    public static Interpretation Read(Reading reading, char separator)
    {
        reading.Weighing.RefuseRequest(FormatName.AdjacencyList);
        var row = new RowReader(reading.Source, separator);
        while (row.Next())
        {
            if (row[0].IsEmpty)
            {
                throw reading.Source.Fault("the row starts with an empty cell. Start it with the node's label.");
            }

            if ((row[1] is ['{', ..] || row[2] is ['{', ..]) && row[row.Count - 1] is [.., '}'])
            {
                throw reading.Source.Fault(
                    "edge data in an adjacency list cannot be read. In NetworkX, use write_adjlist or write_edgelist."
                );
            }

            // "1: 2 3" is a common way to type one.
            var node = reading.Node(separator == RowReader.Spaces && row[0] is [_, .., ':'] ? row[0][..^1] : row[0]);
            for (var column = 1; column < row.Count; column++)
            {
                if (!row[column].IsEmpty)
                {
                    reading.Edge(node, reading.Node(row[column]));
                }
            }
        }

        return new(FormatName.AdjacencyList, "an adjacency list");
    }
}
