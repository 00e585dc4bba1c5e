using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Sir;

/// <summary>Reach along one-way arcs (Ohsaka, Akiba, Yoshida and Kawarabayashi 2014).</summary>
/// <remarks>
/// All nodes of a strongly connected component reach the same, so the work is done on the acyclic graph of components,
/// children first. A component with one child reaches itself and what that child does. Any other needs a search. What
/// the giant component reaches is counted once, and the searches of its ancestors leave that out.
/// </remarks>
internal sealed class Descendants(int nodes) : Reach
{
    /// <summary>For each node, its number among the touched ones plus 1. Between samples all are 0.</summary>
    private readonly int[] numbers = new int[nodes];

    private readonly (int Node, int Size)[] touched = new (int, int)[nodes];
    private readonly int[] offsets = new int[nodes + 1];
    private readonly Component[] components = new Component[nodes + 1];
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
            ref var component = ref components[index];
            var own = Children(index);
            foreach (var child in own)
            {
                component.IsAboveGiant |= components[child].IsAboveGiant;
            }

            component.IsAboveGiant |= index == giant;
            component.Reach =
                index == giant ? belowGiant
                : own.Length == 0 ? component.Size
                : own.Length == 1 ? component.Size + components[own[0]].Reach
                : component.IsAboveGiant ? belowGiant + Search(index, skipsGiant: true, marksGiant: false)
                : Search(index, skipsGiant: false, marksGiant: false);
        }

        for (var at = 0; at < count; at++)
        {
            touched[at].Size = components[strong.ComponentOf[at]].Reach;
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
                count++;
                numbers[arcs[arc].From] = count;
            }
        }

        var sources = count;
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            ref var number = ref numbers[arcs[arc].To];
            if (number == 0)
            {
                touched[count].Node = arcs[arc].To;
                count++;
                number = count;
            }

            targets[arc] = number - 1;
        }

        offsets.AsSpan(sources, count - sources + 1).Fill(arcs.Length);
        return (sources, count);
    }

    /// <summary>Lists each component's children, and returns the giant: the largest, then the most children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Condense()
    {
        var giant = 0;
        var best = 0L;
        var used = 0;
        var componentOf = strong.ComponentOf;
        for (var index = 0; index < strong.Count; index++)
        {
            var members = strong.Nodes(index);
            components[index] = new Component { Size = members.Length, FirstChild = used, SeenFrom = ~index };
            foreach (var node in members)
            {
                for (var arc = offsets[node]; arc < offsets[node + 1]; arc++)
                {
                    var child = componentOf[targets[arc]];
                    if (components[child].SeenFrom != ~index)
                    {
                        components[child].SeenFrom = ~index;
                        children[used++] = child;
                    }
                }
            }

            var rank = ((long)members.Length << 32) + used - components[index].FirstChild;
            (giant, best) = rank > best ? (index, rank) : (giant, best);
        }

        components[strong.Count].FirstChild = used;
        return giant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Children(int index) =>
        children.AsSpan(components[index].FirstChild..components[index + 1].FirstChild);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int start, bool skipsGiant, bool marksGiant)
    {
        var reach = 0;
        var height = 1;
        for (stack[0] = start; height > 0;)
        {
            var index = stack[--height];
            reach += components[index].Size;
            components[index].IsBelowGiant |= marksGiant;
            foreach (var child in Children(index))
            {
                ref var component = ref components[child];
                if (component.SeenFrom != start && !(skipsGiant && component.IsBelowGiant))
                {
                    component.SeenFrom = start;
                    stack[height++] = child;
                }
            }
        }

        return reach;
    }

    private struct Component
    {
        public int Size,
            Reach,
            FirstChild;

        /// <summary>The last search that met it, or ~index of the last parent that listed it.</summary>
        public int SeenFrom;

        /// <summary>Whether it reaches the giant, or is reached by it. The giant itself does both.</summary>
        public bool IsAboveGiant,
            IsBelowGiant;
    }
}
