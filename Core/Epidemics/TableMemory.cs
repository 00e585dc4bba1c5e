using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>
/// Bounds the memory of the tables that a kernel needs for each value of p: its control variate and hazard lines.
/// </summary>
/// <remarks>
/// Rounds that cycled over more values of p than the caches hold would find none of them there. So the caches hold as
/// many as fit, and a sweep with more than that settles them a group at a time.
/// </remarks>
internal static class TableMemory
{
    private const long MostBytes = 128 << 20;

    /// <summary>A node takes 48 bytes in a control variate and 16 in the hazard lines.</summary>
    private const long BytesPerNode = 64;

    private const long BytesPerArc = 16;

    /// <summary>However large the network, one value's batches keep the threads busy while another's end.</summary>
    private const int FewestPoints = 2;

    /// <summary>The values of p whose tables are kept for a network.</summary>
    public static int PointsKept(Network network)
    {
        var bytesPerPoint = BytesPerNode * network.NodeCount + BytesPerArc * network.Targets.Length;
        return (int)Math.Max(FewestPoints, MostBytes / bytesPerPoint);
    }

    /// <summary>The values of p to settle together. The spare place is for one that has just finished.</summary>
    public static int PointsAtOnce(Network network) => Math.Max(FewestPoints, PointsKept(network) - 1);
}
