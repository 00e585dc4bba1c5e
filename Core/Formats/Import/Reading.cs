using System.Collections;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>One file being read: takes a reader's nodes and edges, holds them to the limits and keeps count.</summary>
internal sealed class Reading(TextSource source, EdgeRules rules)
{
    private const int MostExamples = 5;

    private readonly Directions directions = new(rules.Directed);
    private readonly List<string> doubts = [];
    private readonly List<ListedEdge> examples = [];
    private readonly List<string> remarks = [];
    private long selfLoops;
    private long weights;
    private long negativeWeights;
    private long zeroWeights;
    private long missingPartners;

    public TextSource Source { get; } = source;

    public EdgeRules Rules { get; } = rules;

    public NetworkBuilder Builder => field ??= new(Weighing.IsOn);

    public Weighing Weighing { get; } = new(source, rules);

    /// <summary>The remarks that name a second plausible reading.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    /// <summary>The first edges of an edge list, for the user to check. None if --min-weight may drop them.</summary>
    public IReadOnlyList<ListedEdge> Examples => examples;

    public bool WantsExamples => examples.Count < MostExamples && Rules.MinWeight is null;

    /// <summary>Every edge that the file has listed so far, kept or not.</summary>
    public long Records => Builder.AddedEdges + selfLoops + zeroWeights + missingPartners;

    /// <summary>The counts that a comment states, checked once the network is built.</summary>
    public (long Nodes, long Edges)? StatedSize { get; set; }

    /// <summary>Is shown the handles of every listed edge, kept or not.</summary>
    public Action<int, int>? OnEdge { get; set; }

    public int Node(long label) => Admit(Builder.Node(label));

    public int Node(ReadOnlySpan<char> label) => Admit(Builder.Node(label));

    /// <summary>A node of a two-mode network, whose sides may use the same ids for different nodes.</summary>
    public int Node(string side, ReadOnlySpan<char> id) => Node($"{side}:{id}");

    /// <summary>Takes one listed edge. Its weight and direction are null unless the file declares them.</summary>
    public void Edge(int from, int to, double? weight = null, bool? directed = null)
    {
        OnEdge?.Invoke(from, to);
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

        var kept = Weighing.IsOn ? weight ?? Weighing.Absent() : 1;
        Builder.AddEdge(from, to, kept);
        directions.Note(from, to, kept, directed);
        weights += weight is null ? 0 : 1;
        negativeWeights += weight < 0 ? 1 : 0;
    }

    /// <summary>Whether this many more nodes and edges would stay within the limits.</summary>
    public bool HasRoomFor(int count) =>
        Builder.NodeCount <= Source.Limits.Nodes - count && Builder.AddedEdges <= Source.Limits.Edges - count;

    /// <summary>Takes a short batch of edges as pairs of labels. Their weights, if any, are all above zero.</summary>
    /// <param name="ends">The labels.</param>
    /// <param name="weighted">Whether the rows declare weights.</param>
    /// <param name="kept">Those weights if they are kept, and otherwise empty.</param>
    /// <param name="directed">What the file declares.</param>
    public void Edges(ReadOnlySpan<long> ends, bool weighted, ReadOnlySpan<double> kept, bool? directed)
    {
        Span<int> handles = stackalloc int[ends.Length];
        Builder.Nodes(ends, handles);
        if (Weighing.IsOn || directions.IsOn || OnEdge is not null)
        {
            for (var at = 0; at < handles.Length; at += 2)
            {
                Edge(
                    handles[at],
                    handles[at + 1],
                    !weighted ? null
                        : kept.IsEmpty ? 1
                        : kept[at / 2],
                    directed
                );
            }

            return;
        }

        var builder = Builder;
        var before = builder.AddedEdges;
        for (var at = 0; at < handles.Length; at += 2)
        {
            builder.AddEdge(handles[at], handles[at + 1]);
        }

        var added = builder.AddedEdges - before;
        selfLoops += ends.Length / 2 - added;
        directions.Declared += directed == true ? added : 0;
        weights += weighted ? added : 0;
    }

    /// <summary>Takes a cell of a full matrix, where 0 is the absence of an edge and 1 is no weight.</summary>
    public void Cell(int from, int to, double value, bool? directed)
    {
        if (value != 0)
        {
            Edge(from, to, value == 1 && !Weighing.IsOn ? null : value, directed);
        }
    }

    /// <summary>Counts the edges so far as directed, for a file that says so only after listing them.</summary>
    public void MarkAllDirected() => directions.DeclareAll(Builder.AddedEdges);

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

    /// <summary>Says which of two plausible readings was taken, and how to get the other.</summary>
    public void Doubt(string sentence) => Say(sentence, isDoubt: true);

    public void Say(string sentence, bool isDoubt)
    {
        remarks.Add(sentence);
        doubts.AddRange(isDoubt ? [sentence] : []);
    }

    public void Example(string from, string to, double? weight) => examples.Add(new(from, to, weight));

    public void RowWithoutPartner() => missingPartners++;

    /// <summary>Builds the network and the account of it. The first notice is the summary.</summary>
    public (Network, ReadSummary, string[] Notices) Finish(Interpretation chosen, string encoding, bool gzipped)
    {
        RequireEdges(chosen);
        remarks.AddRange(Weighing.IsOn ? Weighing.Finish() : []);
        if (Weighing.Marks.Doubt() is { } mark)
        {
            Doubt(mark);
        }

        var records = Records;
        if (directions.Finish(Builder) is { } twoWay)
        {
            Remark(twoWay);
        }

        var added = Builder.AddedEdges;
        var merged = Build(out var mirrored);
        var network = WithoutWeakEdges(merged);
        var summary = new ReadSummary(chosen.Format)
        {
            Columns = chosen.Columns,
            Encoding = encoding,
            Gzipped = gzipped,
            Directed = network.IsDirected,
            Weighted = network.IsWeighted,
            Weight = Weighing.AreListed ? Weighing.Origin?.Name : null,
            SelfLoopsDropped = selfLoops,
            RepeatsMerged = added - merged.EdgeCount,
            MissingPartners = missingPartners,
            WeakEdgesDropped = merged.EdgeCount - network.EdgeCount,
            DirectionsIgnored = directions.IsOn ? 0 : directions.Declared,
            WeightsIgnored = Weighing.IsOn ? 0 : weights,
            ZeroWeightsDropped = zeroWeights,
            IsolatedNodesKept = CountIsolated(network),
        };
        if (merged.IsWeighted && summary.RepeatsMerged > 0)
        {
            Remark(
                mirrored
                    ? "Every pair is listed both ways with equal weights, so each counts once."
                    : $"The weights of repeats were added up{(network.IsDirected ? "" : ", in either direction")}."
            );
        }

        if (negativeWeights > 0)
        {
            Remark($"Kept {Wording.Count(negativeWeights, "edge")} of negative weight; such edges transmit too.");
        }

        if (
            StatedSize is var (nodes, edges)
            && (nodes != network.NodeCount || (edges != records && edges != merged.EdgeCount))
        )
        {
            Say(
                $"The file states {Wording.Count(nodes, "node")} and {Wording.Count(edges, "edge")}, but lists "
                    + $"{Phrase.Number(network.NodeCount)} and {Phrase.Number(records)}. Check that it is complete.",
                isDoubt: records < edges || network.NodeCount < nodes
            );
        }

        // Other formats declare their nodes, so their labels are no slips.
        foreach (var doubt in chosen.Columns is null ? [] : LabelDoubts.Of(network))
        {
            Doubt(doubt);
        }

        return (network, summary, [Account.Of(chosen, summary, Weighing), .. remarks]);
    }

    private void RequireEdges(Interpretation chosen)
    {
        var unused =
            chosen.Columns is not null ? null
            : Rules.Missing is not null ? "--missing"
            : Rules.TwoMode && chosen.Format != FormatName.Matrix ? "--two-mode"
            : null;
        if (unused is not null)
        {
            throw Source.Fault(0, $"{unused} is for edge lists, but the format is {chosen.Format}. Leave it out.");
        }

        if (Builder.AddedEdges == 0)
        {
            var why = Records > 0 ? " other than self-loops, zero weights and rows with no partner" : "";
            var columns = Records > 0 && chosen.Columns is not null ? $", in {chosen.Description}" : "";
            var remedy = columns == "" ? "" : "Check --columns, and join the columns of an id that spans two. ";
            throw Source.Fault(0, $"no edges{why}{columns}. {remedy}Give a file that joins at least two nodes.");
        }
    }

    private Network WithoutWeakEdges(Network network)
    {
        if (Rules.MinWeight is not { } least)
        {
            return network;
        }

        var strong = WeakEdges.Drop(network, least, Weighing.AreKept);
        return strong.EdgeCount > 0
            ? strong
            : throw Source.Fault(
                0,
                $"no edge reaches --min-weight {least}; the heaviest has {network.MostWeight}. Lower it."
            );
    }

    private static int CountIsolated(Network network)
    {
        var isReached = new BitArray(network.NodeCount);
        foreach (var target in network.IsDirected ? network.Targets : [])
        {
            isReached[target] = true;
        }

        var offsets = network.Offsets;
        var count = 0;
        for (var node = 0; node + 1 < offsets.Length; node++)
        {
            count += offsets[node] == offsets[node + 1] && !isReached[node] ? 1 : 0;
        }

        return count;
    }

    private Network Build(out bool mirrored)
    {
        try
        {
            return Builder.Build(mirrorsCountOnce: true, out mirrored);
        }
        catch (InvalidInputException refusal)
        {
            throw Source.Fault(0, refusal.Message);
        }
    }

    private int Admit(int handle) =>
        handle < Source.Limits.Nodes ? handle : throw PastLimit(Source.Limits.Nodes, "nodes");

    private InvalidInputException PastLimit(int limit, string things) =>
        Source.Fault($"past the limit of {Phrase.Number(limit)} {things}. Use a smaller network.");
}
