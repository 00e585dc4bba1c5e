using System.Collections;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>Collects what a reader finds in one file, within the limits, and builds the network from it.</summary>
/// <remarks>Until then a node is known by the handle that <see cref="NetworkBuilder"/> gives it.</remarks>
internal sealed class NetworkImport(TextSource source, ReadSettings settings, string? format, ColumnRequest? columns)
{
    private const int FirstEdgesShown = 5;

    private long selfLoops;
    private long weightedEdges;
    private long negativeWeights;
    private long zeroWeights;

    public TextSource Source { get; } = source;

    public ReadSettings Settings { get; } = settings;

    public string? RequestedFormat => format;

    public ColumnRequest? RequestedColumns => columns;

    public NetworkBuilder Builder => field ??= new(Weights.AreRead);

    public EdgeWeights Weights { get; } = new(source, settings);

    public EdgeDirections Directions { get; } = new(settings.Directed);

    public FileAttributes Attributes { get; } = new(settings);

    public List<string> Notices { get; } = [];

    /// <summary>The notices that name a second plausible reading.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The first edges of an edge list, for the user to check. None if --min-weight may drop them.</summary>
    public List<ListedEdge> FirstEdges { get; } = [];

    public bool WantsFirstEdges => FirstEdges.Count < FirstEdgesShown && Settings.MinWeight is null;

    public bool HasEdges => Builder.AddedEdges > 0;

    public long RowsWithoutPartner { get; set; }

    /// <summary>The number of edges that the file has listed so far, kept or not.</summary>
    public long ListedEdges => Builder.AddedEdges + selfLoops + zeroWeights + RowsWithoutPartner;

    /// <summary>The counts that a comment states, checked once the network is built.</summary>
    public (long Nodes, long Edges)? StatedSize { get; set; }

    /// <summary>Called with the handles of every listed edge, kept or not.</summary>
    public Action<int, int>? OnEdge { get; set; }

    public int Node(long label) => Admit(Builder.Node(label));

    public int Node(ReadOnlySpan<char> label) => Admit(Builder.Table.Handle(label));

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
            throw Source.Error(PastLimit(Source.Limits.Edges, "edges"));
        }

        var kept = Weights.AreRead ? weight ?? Weights.Absent() : 1;
        Builder.AddEdge(from, to, kept);
        Directions.Add(from, to, kept, directed);
        weightedEdges += weight is null ? 0 : 1;
        negativeWeights += weight < 0 ? 1 : 0;
    }

    /// <summary>Whether this many more nodes and edges would stay within the limits.</summary>
    public bool HasRoomFor(int count) =>
        Builder.NodeCount <= Source.Limits.Nodes - count && Builder.AddedEdges <= Source.Limits.Edges - count;

    /// <summary>Takes a short batch of edges as pairs of labels. Their weights, if any, are all above zero.</summary>
    /// <remarks>If the rows are weighted but weights are not read, <paramref name="kept"/> is empty.</remarks>
    public void Edges(ReadOnlySpan<long> ends, bool weighted, ReadOnlySpan<double> kept, bool? directed)
    {
        Span<int> handles = stackalloc int[ends.Length];
        Builder.Table.Handles(ends, handles);
        if (Weights.AreRead || Settings.Directed || OnEdge is not null)
        {
            for (var at = 0; at < handles.Length; at += 2)
            {
                var weight = kept.IsEmpty ? 1 : kept[at / 2];
                Edge(handles[at], handles[at + 1], weighted ? weight : null, directed);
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
        Directions.Declared += directed == true ? added : 0;
        weightedEdges += weighted ? added : 0;
    }

    /// <summary>Takes a cell of a full matrix, where 0 is the absence of an edge and 1 is no weight.</summary>
    public void Cell(int from, int to, double value, bool? directed)
    {
        if (value != 0)
        {
            Edge(from, to, value == 1 && !Weights.AreRead ? null : value, directed);
        }
    }

    /// <summary>Refuses a declared size past the limits. No memory is allocated for a size only declared.</summary>
    public void CheckDeclared(long nodes, long edges = 0)
    {
        var limits = Source.Limits;
        Source.Require(nodes <= limits.Nodes, PastLimit(limits.Nodes, $"nodes ({Phrase.Number(nodes)} declared)"));
        Source.Require(edges <= limits.Edges, PastLimit(limits.Edges, $"edges ({Phrase.Number(edges)} declared)"));
    }

    /// <summary>Adds a notice for the user, unless it is null.</summary>
    public void Remark(string? sentence, bool isDoubt = false)
    {
        if (sentence is not null)
        {
            Notices.Add(sentence);
            Doubts.AddRange(isDoubt ? [sentence] : []);
        }
    }

    /// <summary>Says which of two plausible readings was taken, and how to get the other.</summary>
    public void Doubt(string? sentence) => Remark(sentence, isDoubt: true);

    /// <summary>Builds the network, and puts its summary first among the notices.</summary>
    public (Network, ReadSummary) Finish(DetectedFormat detected, string encoding, bool gzipped)
    {
        RequireEdges(detected);
        Remark(Weights.AreRead ? Weights.Finish() : null);
        Doubt(Weights.DoubtAboutMarks());

        // The count is taken before the reverse arcs of undirected edges are added.
        var listed = ListedEdges;
        Remark(Directions.Finish(Builder));
        var added = Builder.AddedEdges;
        var rows = Builder.Pairs();
        var merged = Build();
        var network = Settings.MinWeight is { } least ? WithoutWeakEdges(merged, least) : merged;
        var summary = new ReadSummary(detected.Format)
        {
            Columns = detected.Columns,
            Encoding = encoding,
            Gzipped = gzipped,
            Directed = network.IsDirected,
            Weighted = network.IsWeighted,
            Weight = Weights.AreListed ? Weights.Origin?.Name : null,
            SelfLoopsDropped = selfLoops,
            RepeatsMerged = added - merged.EdgeCount,
            MissingPartners = RowsWithoutPartner,
            WeakEdgesDropped = merged.EdgeCount - network.EdgeCount,
            DirectionsIgnored = Settings.Directed ? 0 : Directions.Declared,
            WeightsIgnored = Weights.AreRead ? 0 : weightedEdges,
            ZeroWeightsDropped = zeroWeights,
            IsolatedNodesKept = CountIsolated(network),
        };
        if (merged.IsWeighted && summary.RepeatsMerged > 0)
        {
            Remark(
                Builder.CountedMirrorsOnce
                    ? "Every pair is listed both ways with equal weights, so each counts once."
                    : $"The weights of repeats were added up{(network.IsDirected ? "" : ", in either direction")}."
            );
        }

        // In a log of contacts, the order of a row's two nodes is chance.
        if (detected.Format != FormatName.Contacts)
        {
            var weightsDiffer = merged.IsWeighted && Weights.AreListed && !Builder.CountedMirrorsOnce;
            Remark(Directions.Hint(rows, merged.EdgeCount, summary.RepeatsMerged, weightsDiffer));
        }

        if (negativeWeights > 0)
        {
            Remark($"Kept {Wording.Count(negativeWeights, "edge")} of negative weight; such edges transmit too.");
        }

        // A stated number of edges may count them as listed or with repeats merged.
        var (nodes, edges) = StatedSize ?? (network.NodeCount, listed);
        if (nodes != network.NodeCount || (edges != listed && edges != merged.EdgeCount))
        {
            Remark(
                $"The file states {Wording.Count(nodes, "node")} and {Wording.Count(edges, "edge")}, but lists "
                    + $"{Phrase.Number(network.NodeCount)} and {Phrase.Number(listed)}. Check that it is complete.",
                isDoubt: listed < edges || network.NodeCount < nodes
            );
        }

        // Only edge lists are searched for mistyped labels, since the other formats declare their nodes.
        foreach (var doubt in detected.Columns is null ? [] : LabelDoubts.Of(network))
        {
            Doubt(doubt);
        }

        Notices.Insert(0, summary.Describe(detected.Description, Weights));
        return (network, summary);
    }

    private void RequireEdges(DetectedFormat detected)
    {
        var isEdgeList = detected.Columns is not null;
        var misplaced = $"is for edge lists, but the format is {detected.Format}. Leave it out.";
        var allowsTwoMode = isEdgeList || detected.Format == FormatName.Matrix;
        Source.RequireOfFile(isEdgeList || Settings.Missing is null, $"--missing {misplaced}");
        Source.RequireOfFile(allowsTwoMode || !Settings.TwoMode, $"--two-mode {misplaced}");

        var why = ListedEdges > 0 ? " other than self-loops, zero weights and rows with no partner" : "";
        var where = ListedEdges > 0 && isEdgeList ? $", in {detected.Description}" : "";
        var remedy = where == "" ? "" : "Check --columns, and join the columns of an id that spans two. ";
        Source.RequireOfFile(HasEdges, $"no edges{why}{where}. {remedy}Give a file that joins at least two nodes.");
    }

    private Network WithoutWeakEdges(Network network, double least)
    {
        // A sum of repeats such as 0.1 + 0.7 falls short of 0.8 by rounding alone.
        const double Rounding = 1e-12;
        var bound = least * (1 - Rounding);
        var weights = network.Weights!;
        var strong = Subnetwork.Of(network, network.IsDirected, Weights.AreKept, (_, arc) => weights[arc] >= bound);
        var cause = $"no edge reaches --min-weight {least}; the heaviest has {network.MostWeight}. Lower it.";
        return strong.EdgeCount > 0 ? strong : throw Source.FileError(cause);
    }

    private static int CountIsolated(Network network)
    {
        var isReached = new BitArray(network.NodeCount);
        foreach (var target in network.IsDirected ? network.Targets : [])
        {
            isReached[target] = true;
        }

        var count = 0;
        for (var node = 0; node < network.NodeCount; node++)
        {
            count += network.Degree(node) == 0 && !isReached[node] ? 1 : 0;
        }

        return count;
    }

    private Network Build()
    {
        try
        {
            return Builder.Build(mirrorsCountOnce: true);
        }
        catch (InvalidInputException refusal)
        {
            throw Source.FileError(refusal.Message);
        }
    }

    private int Admit(int handle) =>
        handle < Source.Limits.Nodes ? handle : throw Source.Error(PastLimit(Source.Limits.Nodes, "nodes"));

    private static string PastLimit(int limit, string things) =>
        $"past the limit of {Phrase.Number(limit)} {things}. Use a smaller network.";
}
