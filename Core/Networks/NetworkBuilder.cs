using System.Globalization;

namespace Spreaders.Core.Networks;

/// <summary>Collects labelled nodes and edges in any order, and builds the one network that they describe.</summary>
internal sealed class NetworkBuilder
{
    private readonly Dictionary<long, int> numbers = [];
    private readonly Dictionary<string, int> texts = new(StringComparer.Ordinal);
    private readonly List<(int From, int To)> edges = [];

    private int NodeCount => numbers.Count + texts.Count;

    /// <summary>A handle for <see cref="AddEdge"/>. The node is added if it is new.</summary>
    public int Node(long label) => numbers.TryAdd(label, NodeCount) ? NodeCount - 1 : numbers[label];

    /// <inheritdoc cref="Node(long)"/>
    public int Node(string label)
    {
        if (long.TryParse(label, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            && number.ToString(CultureInfo.InvariantCulture) == label)
        {
            return Node(number);
        }

        return texts.TryAdd(label, NodeCount) ? NodeCount - 1 : texts[label];
    }

    public void AddEdge(int from, int to)
    {
        if (from != to)
        {
            edges.Add((from, to));
        }
    }

    public Network Build()
    {
        var labels = new NodeLabels([.. numbers.Keys.Order()], [.. texts.Keys.Order(StringComparer.Ordinal)]);
        var place = new int[NodeCount];
        var handles = labels.Numbers.Select(label => numbers[label]).Concat(labels.Texts.Select(label => texts[label]));
        foreach (var (node, handle) in handles.Index())
        {
            place[handle] = node;
        }

        var arcs = new long[2 * edges.Count];
        foreach (var (edge, (from, to)) in edges.Index())
        {
            arcs[2 * edge] = ((long)place[from] << 32) + place[to];
            arcs[2 * edge + 1] = ((long)place[to] << 32) + place[from];
        }

        Array.Sort(arcs);
        var offsets = new int[NodeCount + 1];
        var targets = new List<int>(arcs.Length);
        foreach (var arc in arcs.Where((arc, at) => at == 0 || arc != arcs[at - 1]))
        {
            offsets[(arc >> 32) + 1]++;
            targets.Add((int)arc);
        }

        for (var node = 0; node < NodeCount; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        return new Network(offsets, [.. targets], labels);
    }
}
