namespace Spreaders.Core.Comparisons;

/// <summary>How well a score ranks the nodes. The three measures are null if either ranking is all ties.</summary>
public sealed class Judgement
{
    internal Judgement() { }

    /// <summary>The nodes that have both an influence and a score. The measures are over these.</summary>
    public int Nodes { get; internal init; }

    /// <summary>How many of them count as the top.</summary>
    public int Top { get; internal init; }

    /// <summary>Kendall's τ-b: 1 for the same order, −1 for the reverse.</summary>
    public double? KendallTau { get; internal init; }

    /// <summary>The share of the top that the two rankings have in common.</summary>
    public double? TopOverlap { get; internal init; }

    /// <summary>1 less the mean influence of the score's top over that of the true top (Kitsak et al. 2010).</summary>
    public double? Imprecision { get; internal init; }
}
