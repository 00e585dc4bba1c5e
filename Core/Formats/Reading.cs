using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats;

/// <summary>One file being read: takes a reader's nodes and edges, holds them to the limits and keeps count.</summary>
internal sealed class Reading(TextSource source)
{
    private readonly List<string> remarks = [];
    private long selfLoops;
    private long directions;
    private long weights;
    private long negativeWeights;
    private long zeroWeights;

    public TextSource Source { get; } = source;

    public NetworkBuilder Builder { get; } = new();

    /// <summary>Every edge that the file has listed so far, kept or not.</summary>
    public long Records => Builder.AddedEdges + selfLoops + zeroWeights;

    /// <summary>The counts that a comment states, checked once the network is built.</summary>
    public (long Nodes, long Edges)? StatedSize { get; set; }

    public int Node(long label) => Admit(Builder.Node(label));

    public int Node(ReadOnlySpan<char> label) => Admit(Builder.Node(label));

    /// <summary>A node of a two-mode network, whose sides may use the same ids for different nodes.</summary>
    public int Node(string side, ReadOnlySpan<char> id) => Node($"{side}:{id}");

    /// <summary>Takes one listed edge. The weight is null unless the file declares one.</summary>
    public void Edge(int from, int to, double? weight = null, bool directed = false)
    {
        if (weight == 0)
        {
            zeroWeights++;
            return;
        }

        if (from == to)
        {
            selfLoops++;
            return;
        }

        if (Builder.AddedEdges == Source.Limits.Edges)
        {
            throw PastLimit(Source.Limits.Edges, "edges");
        }

        Builder.AddEdge(from, to);
        directions += directed ? 1 : 0;
        weights += weight is null ? 0 : 1;
        negativeWeights += weight < 0 ? 1 : 0;
    }

    /// <summary>Whether this many more nodes and edges would stay within the limits.</summary>
    public bool HasRoomFor(int count) =>
        Builder.NodeCount <= Source.Limits.Nodes - count && Builder.AddedEdges <= Source.Limits.Edges - count;

    /// <summary>Takes a short batch of edges as pairs of labels. Their weights, if any, are all above zero.</summary>
    public void Edges(ReadOnlySpan<long> ends, bool weighted, bool directed)
    {
        Span<int> handles = stackalloc int[ends.Length];
        Builder.Nodes(ends, handles);
        var before = Builder.AddedEdges;
        for (var at = 0; at < handles.Length; at += 2)
        {
            Builder.AddEdge(handles[at], handles[at + 1]);
        }

        var added = Builder.AddedEdges - before;
        selfLoops += ends.Length / 2 - added;
        directions += directed ? added : 0;
        weights += weighted ? added : 0;
    }

    /// <summary>Takes a cell of a full matrix, where 0 is the absence of an edge and 1 is no weight.</summary>
    public void Cell(int from, int to, double value, bool directed = false)
    {
        if (value != 0)
        {
            Edge(from, to, value == 1 ? null : value, directed);
        }
    }

    /// <summary>Counts the edges so far as directed, for a file that says so only after listing them.</summary>
    public void MarkAllDirected() => directions = Builder.AddedEdges;

    /// <summary>Refuses a declared size past the limits. Nothing is ever allocated on a header's word.</summary>
    public void CheckDeclared(long nodes, long edges = 0)
    {
        if (nodes > Source.Limits.Nodes)
        {
            throw PastLimit(Source.Limits.Nodes, $"nodes ({Phrase.Number(nodes)} declared)");
        }

        if (edges > Source.Limits.Edges)
        {
            throw PastLimit(Source.Limits.Edges, $"edges ({Phrase.Number(edges)} declared)");
        }
    }

    public void Remark(string sentence) => remarks.Add(sentence);

    /// <summary>Builds the network and the account of it. The first notice is the summary.</summary>
    public NetworkFile Finish(Interpretation chosen, string encoding, bool gzipped)
    {
        if (Builder.AddedEdges == 0)
        {
            var why = Records > 0 ? " other than self-loops and zero weights" : "";
            throw Source.Fault(0, $"no edges{why}. Give a file that joins at least two nodes.");
        }

        var (added, records) = (Builder.AddedEdges, Records);
        var network = Builder.Build();
        var summary = new ReadSummary(chosen.Format)
        {
            Columns = chosen.Columns,
            Encoding = encoding,
            Gzipped = gzipped,
            SelfLoopsDropped = selfLoops,
            RepeatsMerged = added - network.EdgeCount,
            DirectionsIgnored = directions,
            WeightsIgnored = weights,
            ZeroWeightsDropped = zeroWeights,
            IsolatedNodesKept = Enumerable.Range(0, network.NodeCount).Count(node => network.Degree(node) == 0),
        };
        if (negativeWeights > 0)
        {
            Remark($"Kept {Wording.Count(negativeWeights, "edge")} of negative weight; such edges transmit too.");
        }

        if (
            StatedSize is var (nodes, edges)
            && (nodes != network.NodeCount || (edges != records && edges != network.EdgeCount))
        )
        {
            Remark(
                $"The file states {Wording.Count(nodes, "node")} and {Wording.Count(edges, "edge")}, but lists "
                    + $"{Phrase.Number(network.NodeCount)} and {Phrase.Number(records)}. Check that it is complete."
            );
        }

        var text = encoding == DecodedText.Utf8Name ? "" : $", in {encoding}";
        var changes = string.Join(", ", summary.Changes());
        var account = $"Read as {chosen.Description}{text}{(changes.Length > 0 ? ": " : "")}{changes}.";
        return new NetworkFile(network, summary, [account, .. remarks]);
    }

    private int Admit(int handle) =>
        handle < Source.Limits.Nodes ? handle : throw PastLimit(Source.Limits.Nodes, "nodes");

    private InvalidInputException PastLimit(int limit, string things) =>
        Source.Fault($"past the limit of {Phrase.Number(limit)} {things}. Use a smaller network.");
}
