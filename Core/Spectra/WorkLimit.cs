namespace Spreaders.Core.Spectra;

/// <summary>Limits an iteration by its visits to nodes and arcs, since a time would depend on the machine.</summary>
/// <remarks>Every such limit is a rule of thumb, which trades waiting against digits on a slow network.</remarks>
internal sealed record WorkLimit(double Visits, int LeastSteps, int MostSteps = Lanczos.MaxSteps)
{
    /// <summary>The number of products with this matrix that the limit allows.</summary>
    public int Steps(Adjacency matrix) =>
        (int)Math.Clamp(Visits / (matrix.Size + (double)matrix.Targets.Length), LeastSteps, MostSteps);
}
