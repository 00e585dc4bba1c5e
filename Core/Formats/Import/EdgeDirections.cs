using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>What a file declares of its edges' directions, and what that makes of the network.</summary>
/// <param name="areKept">Whether the user asked for directions.</param>
internal sealed class EdgeDirections(bool areKept)
{
    // The reverse arcs of these edges wait until the end, since a file with no one-way edge stays undirected.
    private List<(int From, int To, double Weight)> twoWay = [];

    /// <summary>The number of edges declared as directed.</summary>
    public long Declared { get; set; }

    /// <summary>Whether a type of edge, as Gephi and GraphML name it, is directed. Null for any other word.</summary>
    public static bool? Named(ReadOnlySpan<char> type) =>
        type.Equals("directed", StringComparison.OrdinalIgnoreCase) ? true
        : type.Equals("undirected", StringComparison.OrdinalIgnoreCase) ? false
        : type.Equals("mutual", StringComparison.OrdinalIgnoreCase) ? false
        : null;

    /// <summary>Takes an edge that is declared directed or undirected, or null if the file does not say.</summary>
    public void Add(int from, int to, double weight, bool? directed)
    {
        Declared += directed == true ? 1 : 0;
        if (areKept && directed == false)
        {
            twoWay.Add((from, to, weight));
        }
    }

    /// <summary>Counts all edges so far as directed, for a file that shows this only after listing them.</summary>
    public void DeclareAll(NetworkBuilder builder)
    {
        Declared = builder.AddedEdges;
        twoWay = [];
    }

    /// <summary>Makes the builder directed if any edge is one-way, and returns what the user should be told.</summary>
    public string? Finish(NetworkBuilder builder)
    {
        var kept = twoWay;
        twoWay = [];
        if (kept.Count == builder.AddedEdges)
        {
            return "The file declares every edge undirected, so --directed changes nothing.";
        }

        builder.IsDirected = areKept;
        foreach (var (from, to, weight) in kept)
        {
            builder.AddEdge(to, from, weight);
        }

        return kept.Count > 0 ? $"Kept {Wording.Count(kept.Count, "undirected edge")} as an arc each way." : null;
    }
}
