using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>"groups" in run.json. Every public property here is a promised key.</summary>
/// <param name="Attribute">The column of node-attributes.csv that holds each node's group.</param>
/// <param name="Count">The number of groups.</param>
/// <param name="NodesWithout">The nodes that are in none.</param>
internal sealed record GroupsRecord(string Attribute, int Count, int NodesWithout)
{
    /// <summary>One for each entry of the run's own results, in the same order.</summary>
    public IReadOnlyList<PointGroups> Results { get; init; } = [];

    /// <summary>The rows of groups.csv at each p, where the nodes in no group have one too.</summary>
    internal int Rows => Count + (NodesWithout > 0 ? 1 : 0);

    /// <param name="attribute">Its name.</param>
    /// <param name="groups">Each node's group, or an empty text.</param>
    public static GroupsRecord Of(string attribute, string[] groups) =>
        new(attribute, groups.Distinct().Count(group => group != ""), groups.Count(group => group == ""));
}

/// <summary>The groups at one p.</summary>
/// <param name="P">That p.</param>
/// <param name="Measure">What influence is measured by.</param>
/// <param name="ErrorsAreBounds">Whether the true standard errors may be smaller than those given.</param>
/// <param name="PossibleLeaders">How many groups may have the highest mean. With 1, the first is known to.</param>
/// <param name="Top">The groups with the highest means, any others that hold leaders, and the nodes in none.</param>
internal sealed record PointGroups(
    double P,
    RankBy Measure,
    bool ErrorsAreBounds,
    int PossibleLeaders,
    IReadOnlyList<GroupRow> Top
);

/// <summary>One group at one p.</summary>
/// <param name="Group">Its name, which is empty for the nodes in no group.</param>
/// <param name="Nodes">How many nodes it has.</param>
/// <param name="Leaders">How many of the leading nodes it has.</param>
/// <param name="Mean">The mean influence of its nodes. Null if one of them has no value.</param>
/// <param name="Se">The standard error of that mean, or a bound on it.</param>
/// <param name="MayLead">Whether its mean may truly be the highest.</param>
internal sealed record GroupRow(string Group, int Nodes, int Leaders, double? Mean, double? Se, bool MayLead);
