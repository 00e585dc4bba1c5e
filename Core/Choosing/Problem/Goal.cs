namespace Spreaders.Core.Choosing;

/// <summary>What a set of nodes is chosen for. Every goal is measured by the mean infections in an outbreak.</summary>
public enum Goal
{
    /// <summary>The set is immune, and an outbreak starts at any node. Fewer infections are better.</summary>
    Protect = 0,

    /// <summary>
    /// The set is monitored, and an outbreak starts at any node. Only the infections before the first in the set
    /// count, and fewer are better.
    /// </summary>
    Watch = 1,

    /// <summary>The set is infected at the start. More infections are better.</summary>
    Spread = 2,
}
