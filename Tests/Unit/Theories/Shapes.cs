using System.Collections.Concurrent;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>Networks that are hard on solvers, and the project's own files, each read once.</summary>
internal static class Shapes
{
    private static readonly ConcurrentDictionary<string, Lazy<Network>> Files = new();

    public static Network Read(string name) =>
        Files.GetOrAdd(name, _ => new(() => NetworkFile.Read(Repository.Data(name)).Network)).Value;

    /// <summary>The parts side by side, numbered in order.</summary>
    public static Network Beside(params Network[] parts) =>
        Graphs.Of(
            parts.Sum(part => part.NodeCount),
            parts.SelectMany((part, index) => Edges(part, parts[..index].Sum(earlier => earlier.NodeCount)))
        );

    /// <summary>A path of the given length that hangs from the last node.</summary>
    public static Network WithTail(Network head, int length) =>
        Graphs.Of(
            head.NodeCount + length,
            Edges(head).Concat(Enumerable.Range(head.NodeCount, length).Select(node => (node - 1, node)))
        );

    public static Network Grid(int side) =>
        Graphs.Of(
            side * side,
            Enumerable
                .Range(0, side * side)
                .Where(node => node % side > 0)
                .Select(node => (node - 1, node))
                .Concat(Enumerable.Range(side, side * side - side).Select(node => (node - side, node)))
        );

    public static IEnumerable<(int From, int To)> Edges(Network network, int shift = 0) =>
        from node in Enumerable.Range(0, network.NodeCount)
        from neighbour in network.Neighbours(node).ToArray()
        where node < neighbour
        select (node + shift, neighbour + shift);
}
