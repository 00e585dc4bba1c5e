namespace Spreaders.Core.Estimates;

/// <summary>How a leading node stands to those below it in the ranking.</summary>
/// <remarks>
/// With 95% confidence, what is said of all the places of one result holds together. The tolerance is a share of the
/// leading node's value, where a chance of becoming endemic below 0.01 counts as 0.01.
/// </remarks>
public enum Standing
{
    /// <summary>More runs are needed to tell.</summary>
    Open = 0,

    /// <summary>It is better than every node below it, though perhaps by less than the tolerance.</summary>
    Ahead = 1,

    /// <summary>It is within the tolerance of the next node, and none below it is better by more than that.</summary>
    Tied = 2,
}
