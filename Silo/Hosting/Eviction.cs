using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Silo.Hosting;

/// <summary>Ends a silo that is no longer a member with one line, where Orleans would dump core or carry on.</summary>
/// <remarks>It hands nothing over: the others have taken its work, so it must write no more.</remarks>
internal sealed class Eviction(LineLogger log) : IFatalErrorHandler
{
    public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        Exit(
            context?.Contains("I am dead", StringComparison.Ordinal) == true
                ? MembershipWatch.DeclaredDead
                : "it met a fault that it cannot get over. "
                    + Faults.Describe(exception ?? new InvalidOperationException(context)).TrimEnd('.')
        );

    public void Exit(string reason)
    {
        if (log.End())
        {
            Console.Error.WriteLine(
                $"error: This silo is no longer part of the cluster: {SafeText.Of(reason)}. Start it again."
            );
            Environment.Exit(ExitCode.Failed);
        }

        // Another thread is ending the process, with its own line.
        Thread.Sleep(Timeout.Infinite);
    }
}
