using Orleans.Storage;

namespace Spreaders.Grains.Interfaces;

/// <summary>Tells the faults of a cluster, which pass, from the faults of a job, which repeat.</summary>
internal static class Faults
{
    public static bool MayPass(Exception fault) =>
        fault
            is OrleansException
                or TimeoutException
                or IOException
                or OperationCanceledException
                or InconsistentStateException
                or ObjectDisposedException;

    /// <summary>The first line of the innermost message: Orleans appends whole stack traces to its own.</summary>
    public static string Describe(Exception fault)
    {
        var line = fault.GetBaseException().Message.Split('\n')[0].Trim();
        return line.Length > 300 ? $"{line[..300]}…" : line;
    }
}
