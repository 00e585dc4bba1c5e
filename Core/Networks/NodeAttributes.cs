namespace Spreaders.Core.Networks;

/// <summary>What a node list says of each node, as text. It has no part in any computation.</summary>
/// <param name="Names">The attributes, such as role or ward. No two are alike, and none is "node".</param>
/// <param name="ByLabel">A cell for each name. A node that the list leaves out has no entry.</param>
internal sealed record NodeAttributes(string[] Names, IReadOnlyDictionary<string, string[]> ByLabel)
{
    /// <summary>A node's cells, which are empty if the list leaves it out.</summary>
    public string[] Of(string label) => ByLabel.GetValueOrDefault(label) ?? Array.ConvertAll(Names, _ => "");
}
