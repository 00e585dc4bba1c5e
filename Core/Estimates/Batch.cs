namespace Spreaders.Core.Estimates;

/// <summary>Part of a <see cref="Round"/>: a range of its rows, and a range of runs that starts a block.</summary>
/// <param name="FirstRow">The place of the first row within the round.</param>
/// <param name="RowCount">The number of rows.</param>
/// <param name="FirstRun">The first run within the series.</param>
/// <param name="Runs">Runs for each row.</param>
internal readonly record struct Batch(int FirstRow, int RowCount, long FirstRun, long Runs)
{
    public int Series { get; init; }

    /// <summary>This batch's part of <see cref="Round.Rows"/>.</summary>
    public int[]? Rows { get; init; }

    /// <summary>This batch's part of <see cref="Round.Scenarios"/>. It is not stored with the sums.</summary>
    public Scenario[]? Scenarios { get; init; }

    public long Avalanches => RowCount * Runs;

    /// <summary>The number of the row at an index in this batch. By default it is also the row's seed node.</summary>
    public int Row(int index) => Rows?[index] ?? FirstRow + index;
}
