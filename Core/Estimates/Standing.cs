namespace Spreaders.Core.Estimates;

/// <summary>How a leading node stands to those below it. All places hold together with 95% confidence.</summary>
public enum Standing
{
    /// <summary>More runs are needed to tell.</summary>
    Open = 0,

    /// <summary>It is ahead of the next node, and none further down can beat it by the tolerance.</summary>
    Ahead = 1,

    /// <summary>It is within the tolerance of the next node, and none further down can beat it by that much.</summary>
    Tied = 2,
}
