namespace Spreaders.Core.Estimates;

/// <summary>Part of a <see cref="Round"/>: a range of its seeds, and a range of runs that starts a block.</summary>
/// <param name="FirstNode">The place of the first seed in the round: its number, if the round has all nodes.</param>
/// <param name="Nodes">The number of seeds.</param>
/// <param name="FirstRun">The first run within the series.</param>
/// <param name="Runs">Runs from each seed.</param>
internal readonly record struct Batch(int FirstNode, int Nodes, long FirstRun, long Runs)
{
    public int Series { get; init; }

    /// <summary>This batch's own seeds, or null if the round has all nodes.</summary>
    public int[]? Seeds { get; init; }

    public long Avalanches => Nodes * Runs;

    public int Seed(int row) => Seeds?[row] ?? FirstNode + row;
}
