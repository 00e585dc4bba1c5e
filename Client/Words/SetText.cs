using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>What sentences, tables and legends call the rules, the user's sets and a few nodes.</summary>
internal static class SetText
{
    public const string Chosen = "the chosen set";

    public const string Rules =
        "The usual rules: \"degree\" takes the nodes with the most contacts, and \"top spreaders\" the first in the "
        + "ranking of single nodes. \"Collective influence\" weighs a node's contacts by theirs, and \"NetShield\" "
        + "aims to lower the largest eigenvalue. An \"adaptive\" rule ranks the remaining nodes again after each pick. "
        + "\"Random\" is a single draw of nodes for comparison, and does not count as a usual rule.";

    /// <summary>For a table or a legend.</summary>
    public static string Name(SetRecord set) =>
        set switch
        {
            { File: { } file } => $"your set {SafeText.Of(file)}",
            { IsRandomDraw: true } => "random (one draw)",
            { Name: { } rule } => OfRule(rule),
            _ => Chosen,
        };

    /// <summary>A rule or a file in a sentence, marked as a name.</summary>
    public static string Quoted(SetRecord set) =>
        $"\"{(set.File is { } file ? SafeText.Of(file) : OfRule(set.Name!))}\"";

    /// <summary>"node a", or "nodes a and b".</summary>
    public static string Nodes(IReadOnlyList<string> labels) =>
        $"node{(labels.Count == 1 ? "" : "s")} {Names.List([.. labels.Select(Names.Label)])}";

    private static string OfRule(string name) =>
        name == SetNames.Of(Rule.NetShield) ? "NetShield" : name.Replace('_', ' ');
}
