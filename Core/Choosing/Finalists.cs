namespace Spreaders.Core.Choosing;

/// <summary>The sets that a search ends with. There are none where the user's sets are only judged.</summary>
internal sealed record Finalists
{
    public int[]? Chosen { get; init; }

    public int[][] RunnersUp { get; init; } = [];

    /// <summary>One for each <see cref="Rule"/>, in their order.</summary>
    public int[][] Rivals { get; init; } = [];

    public bool TriedAllSets { get; init; }
}
