namespace Spreaders.Core.Outbreaks;

/// <summary>How many nodes each node reaches along one sample of open arcs: the size of its outbreak.</summary>
internal abstract class Reach
{
    /// <summary>Every node that reaches another, and perhaps some more. The list lasts until the next call.</summary>
    public abstract ReadOnlySpan<(int Node, int Size)> Of(ReadOnlySpan<(int From, int To)> arcs);
}
