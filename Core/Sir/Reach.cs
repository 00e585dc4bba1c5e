namespace Spreaders.Core.Sir;

/// <summary>How many nodes each node reaches in one live-edge sample: the size of its outbreak.</summary>
internal abstract class Reach
{
    /// <summary>Any node that is not listed reaches only itself. The list lasts until the next call.</summary>
    public abstract ReadOnlySpan<(int Node, int Size)> Of(ReadOnlySpan<(int From, int To)> arcs);
}
