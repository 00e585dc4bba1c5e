namespace Spreaders.Core.Networks;

/// <summary>What a node list or a network's file says of each node, as text. No simulation depends on it.</summary>
/// <param name="Names">The attributes, such as role or ward. No two are alike, and none is "node".</param>
/// <param name="ByLabel">A cell for each name. A node of which nothing is said has no entry.</param>
internal sealed record NodeAttributes(string[] Names, IReadOnlyDictionary<string, string[]> ByLabel)
{
    /// <summary>A node's cells, which are empty if nothing is said of it.</summary>
    public string[] Of(string label) => ByLabel.GetValueOrDefault(label) ?? Array.ConvertAll(Names, _ => "");

    /// <summary>One attribute's cell for each node, by node number.</summary>
    public string[] Column(string name, Network network)
    {
        var column = Array.IndexOf(Names, name);
        return [.. Enumerable.Range(0, network.NodeCount).Select(node => Of(network.Label(node))[column])];
    }
}
