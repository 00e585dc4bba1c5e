namespace Spreaders.Core.Estimates;

/// <summary>One thing that is estimated of the outbreaks from a seed node. Each process lists those it has.</summary>
/// <param name="key">Its name in columns and JSON keys.</param>
/// <param name="rankBy">The choice that ranks the nodes by it, or null if none does.</param>
internal sealed class Measure(string key, RankBy? rankBy)
{
    /// <summary>The chance that an outbreak dies out before the cut-off.</summary>
    public static Measure Extinction { get; } = new("b", Estimates.RankBy.Endemic);

    /// <summary>The mean duration of the outbreaks that die out.</summary>
    public static Measure Duration { get; } = new("duration", Estimates.RankBy.Duration);

    /// <summary>The mean infections in the outbreaks that die out.</summary>
    public static Measure Size { get; } = new("size", Estimates.RankBy.Size);

    /// <summary>The mean number of distinct nodes in the outbreaks that die out.</summary>
    public static Measure Coverage { get; } = new("coverage", null);

    /// <summary>The mean number of nodes ever infected, where every outbreak ends.</summary>
    public static Measure FinalSize { get; } = new("size", Estimates.RankBy.Size);

    /// <summary>The chance that the final size reaches a given number of nodes.</summary>
    public static Measure Major { get; } = new("major", null);

    public string Key => key;

    public RankBy? RankBy => rankBy;
}
