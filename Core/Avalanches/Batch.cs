namespace Spreaders.Core.Avalanches;

/// <summary>A range of seed nodes and a range of runs from each. The first run starts a block.</summary>
internal readonly record struct Batch(int FirstNode, int Nodes, long FirstRun, long Runs)
{
    public long Avalanches => Nodes * Runs;
}
