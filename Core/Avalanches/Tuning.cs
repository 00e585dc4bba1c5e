namespace Spreaders.Core.Avalanches;

/// <summary>What the pilot chose for one p.</summary>
/// <param name="Threshold">L, the number infected at once where thinning starts, or <see cref="Kernel.NoThinning"/>.</param>
/// <param name="BlockRuns">The runs that share one random stream. A batch holds whole blocks.</param>
/// <param name="InfectionsPerArc">The infections to expect from a seed, per neighbour. It only sizes batches.</param>
internal sealed record Tuning(int Threshold, int BlockRuns, double InfectionsPerArc)
{
    public const int MostBlockRuns = 4096;
}
