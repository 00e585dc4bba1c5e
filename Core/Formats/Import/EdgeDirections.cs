using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>What a file declares of its edges' directions, and what that makes of the network.</summary>
/// <param name="areKept">Whether the user asked for directions.</param>
internal sealed class EdgeDirections(bool areKept)
{
    /// <summary>Fewer pairs than this listed both ways, or a smaller share, may be mere slips of the pen.</summary>
    private const int FewestBothWays = 10;
    private const double LeastShareBothWays = 0.05;

    /// <summary>With a smaller share of pairs listed one way only, the file means to list every edge twice.</summary>
    private const double LeastShareOneWay = 0.01;

    private bool isAnyUndirected;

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
        isAnyUndirected |= directed == false;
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

    /// <summary>Suggests --directed if a file that declares no directions lists its pairs as if it had them.</summary>
    /// <param name="rows">The edges as they were listed.</param>
    /// <param name="pairs">The number of distinct pairs among them.</param>
    /// <param name="repeats">The rows that repeat a pair. With few, the rows need not be looked at.</param>
    /// <param name="weightsDiffer">Whether the weights in use are not the same both ways.</param>
    public string? Hint(ArraySegment<int>[] rows, int pairs, long repeats, bool weightsDiffer)
    {
        var fewest = Math.Max(FewestBothWays, LeastShareBothWays * pairs);
        if (areKept || Declared > 0 || isAnyUndirected || repeats < fewest)
        {
            return null;
        }

        const string Remedy = "If a row means that its first node can infect its second, add --directed.";
        var listed = TwoWayPairs.Of(rows);
        if (1 - listed.Share < LeastShareOneWay)
        {
            return weightsDiffer && listed.OneWay == 0
                ? $"Pairs are listed both ways, but not with equal weights. {Remedy}"
                : null;
        }

        var count = listed.IsExact ? Phrase.Number(listed.BothWays) : $"About {Math.Round(100 * listed.Share)}%";
        return (listed.IsExact ? listed.BothWays : listed.Share * pairs) >= fewest
            ? $"{count} of the {Phrase.Number(pairs)} pairs are listed both ways and the rest one way only, but all "
                + $"were taken to transmit both ways. {Remedy}"
            : null;
    }
}
