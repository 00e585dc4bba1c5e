using Spreaders.Client.Results;

namespace Spreaders.Client.Reports;

/// <summary>
/// Thins links that are too dense to read. Each node keeps its strongest: the heaviest and, among equals, those to a
/// favoured node, and then those whose ends share most neighbours, which lie within groups. A spanning forest keeps
/// together whatever was connected.
/// </summary>
internal static class Backbone
{
    public const int PerNode = 3;

    /// <summary>A picture with more links, in all or for each node, is thinned.</summary>
    private const int MostLinks = 700;
    private const int MostLinksANode = 6;

    /// <summary>Whether each link is drawn. Two arcs between the same nodes count as one link here.</summary>
    public static bool[] Of(int nodes, DrawnLink[] links, Func<int, bool> isFavoured)
    {
        static (int A, int B) Ends(DrawnLink link) => (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
        var pairs = links.GroupBy(Ends, (ends, arcs) => (Ends: ends, Weight: arcs.Max(arc => arc.Weight))).ToList();
        if (pairs.Count <= Math.Min(MostLinks, MostLinksANode * nodes))
        {
            return Array.ConvertAll(links, _ => true);
        }

        var neighbours = Enumerable.Range(0, nodes).Select(_ => new HashSet<int>()).ToArray();
        foreach (var ((a, b), _) in pairs)
        {
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }

        var strongestFirst = pairs
            .OrderByDescending(pair => pair.Weight)
            .ThenByDescending(pair => isFavoured(pair.Ends.A) || isFavoured(pair.Ends.B))
            .ThenByDescending(pair => neighbours[pair.Ends.A].Count(neighbours[pair.Ends.B].Contains));
        var kept = new HashSet<(int, int)>();
        var met = new int[nodes];
        var component = Enumerable.Range(0, nodes).ToArray();
        foreach (var ((a, b), _) in strongestFirst)
        {
            met[a]++;
            met[b]++;
            if (Math.Min(met[a], met[b]) <= PerNode || component[a] != component[b])
            {
                kept.Add((a, b));
                component.AsSpan().Replace(component[a], component[b]);
            }
        }

        return Array.ConvertAll(links, link => kept.Contains(Ends(link)));
    }
}
