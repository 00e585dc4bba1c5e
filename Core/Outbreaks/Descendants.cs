using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Outbreaks;

/// <summary>Reach along one-way arcs (Ohsaka, Akiba, Yoshida and Kawarabayashi 2014).</summary>
/// <remarks>
/// The nodes of a strongly connected part all reach the same. A part with arcs to just one other reaches itself and
/// what that one does. Any other part needs a search; but what the largest part reaches is counted once, and the
/// searches of its ancestors leave that out.
/// </remarks>
internal sealed class Descendants(int nodes) : Reach
{
    /// <summary>For each node of the network, its number among the touched ones plus 1. Between samples all are 0.</summary>
    private readonly int[] numbers = new int[nodes];

    private readonly (int Node, int Size)[] touched = new (int, int)[nodes];
    private readonly int[] offsets = new int[nodes + 1];
    private readonly Part[] parts = new Part[nodes + 1];
    private readonly int[] stack = new int[nodes];
    private readonly StronglyConnectedComponents strong = new(nodes);
    private int[] targets = [];
    private int[] children = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<(int Node, int Size)> Of(ReadOnlySpan<(int From, int To)> arcs)
    {
        var (sources, count) = Renumber(arcs);
        strong.Find(offsets.AsSpan(0, count + 1), targets);
        var giant = Condense();
        var belowGiant = strong.Count > 0 ? Search(giant, skipsGiant: false, marksGiant: true) : 0;
        for (var index = 0; index < strong.Count; index++)
        {
            ref var part = ref parts[index];
            var own = Children(index);
            foreach (var child in own)
            {
                part.IsAboveGiant |= parts[child].IsAboveGiant;
            }

            part.IsAboveGiant |= index == giant;
            part.Reach =
                index == giant ? belowGiant
                : own.Length == 0 ? part.Size
                : own.Length == 1 ? part.Size + parts[own[0]].Reach
                : part.IsAboveGiant ? belowGiant + Search(index, skipsGiant: true, marksGiant: false)
                : Search(index, skipsGiant: false, marksGiant: false);
        }

        for (var at = 0; at < count; at++)
        {
            touched[at].Size = parts[strong.PartOf[at]].Reach;
            numbers[touched[at].Node] = 0;
        }

        return touched.AsSpan(0, sources);
    }

    /// <summary>Makes compressed rows of the touched nodes, those with arcs of their own first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Sources, int Count) Renumber(ReadOnlySpan<(int From, int To)> arcs)
    {
        if (targets.Length < arcs.Length)
        {
            targets = new int[arcs.Length + arcs.Length / 4];
            children = new int[arcs.Length + arcs.Length / 4];
        }

        var count = 0;
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            if (numbers[arcs[arc].From] == 0)
            {
                offsets[count] = arc;
                touched[count].Node = arcs[arc].From;
                numbers[arcs[arc].From] = ++count;
            }
        }

        var sources = count;
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            ref var number = ref numbers[arcs[arc].To];
            if (number == 0)
            {
                touched[count].Node = arcs[arc].To;
                number = ++count;
            }

            targets[arc] = number - 1;
        }

        offsets.AsSpan(sources, count - sources + 1).Fill(arcs.Length);
        return (sources, count);
    }

    /// <summary>Lists each part's children once, and returns the largest part: of equal ones, that with most children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Condense()
    {
        var giant = 0;
        var best = 0L;
        var used = 0;
        var partOf = strong.PartOf;
        for (var index = 0; index < strong.Count; index++)
        {
            var members = strong.Nodes(index);
            parts[index] = new Part { Size = members.Length, FirstChild = used, SeenFrom = ~index };
            foreach (var node in members)
            {
                for (var arc = offsets[node]; arc < offsets[node + 1]; arc++)
                {
                    var child = partOf[targets[arc]];
                    if (parts[child].SeenFrom != ~index)
                    {
                        (parts[child].SeenFrom, children[used++]) = (~index, child);
                    }
                }
            }

            var rank = ((long)members.Length << 32) + used - parts[index].FirstChild;
            (giant, best) = rank > best ? (index, rank) : (giant, best);
        }

        parts[strong.Count].FirstChild = used;
        return giant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Children(int part) =>
        children.AsSpan(parts[part].FirstChild, parts[part + 1].FirstChild - parts[part].FirstChild);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int start, bool skipsGiant, bool marksGiant)
    {
        var reach = 0;
        var height = 1;
        for (stack[0] = start; height > 0;)
        {
            var index = stack[--height];
            reach += parts[index].Size;
            parts[index].IsBelowGiant |= marksGiant;
            foreach (var child in Children(index))
            {
                ref var part = ref parts[child];
                if (part.SeenFrom != start && !(skipsGiant && part.IsBelowGiant))
                {
                    (part.SeenFrom, stack[height++]) = (start, child);
                }
            }
        }

        return reach;
    }

    private struct Part
    {
        public int Size,
            Reach,
            FirstChild;

        /// <summary>The last search that met it, or the complement of the last part that listed it as a child.</summary>
        public int SeenFrom;

        /// <summary>The giant itself is both.</summary>
        public bool IsAboveGiant,
            IsBelowGiant;
    }
}
