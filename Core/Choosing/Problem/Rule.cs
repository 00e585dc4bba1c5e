namespace Spreaders.Core.Choosing;

/// <summary>The usual ways to choose a set of nodes, against which the chosen set is judged.</summary>
public enum Rule
{
    /// <summary>Nodes drawn at random.</summary>
    Random = 0,

    /// <summary>The first nodes in the ranking of single spreaders.</summary>
    TopSpreaders = 1,

    /// <summary>The nodes with the most contacts.</summary>
    Degree = 2,

    /// <summary>The node with the most contacts among those that are left, again and again.</summary>
    AdaptiveDegree = 3,

    /// <summary>Collective influence with radius 1 (Morone and Makse 2015).</summary>
    CollectiveInfluence = 4,

    /// <summary>NetShield (Tong et al. 2010).</summary>
    NetShield = 5,

    /// <summary>The node with the highest eigenvector centrality among those that are left, again and again.</summary>
    AdaptiveEigenvector = 6,
}
