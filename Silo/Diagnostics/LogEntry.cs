using Microsoft.Extensions.Logging;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Silo.Diagnostics;

/// <summary>What Orleans or a grain has logged, and what of it a silo's user needs to read.</summary>
internal sealed record LogEntry(
    string Category,
    LogLevel Level,
    EventId Event,
    string Text,
    IEnumerable<KeyValuePair<string, object?>> Values,
    Exception? Fault
)
{
    private bool IsOurs => Category.StartsWith("Spreaders.", StringComparison.Ordinal);

    private string WithCause => Fault is null ? Text : $"{Text} {Faults.Describe(Fault)}";

    private SiloAddress? Peer => Values.Select(one => one.Value).OfType<SiloAddress>().FirstOrDefault();

    /// <summary>The line for the log, if any. Lines of one topic count as repeats.</summary>
    public (string Topic, LogLevel Level, string Line)? InOwnWords() =>
        (Event.Name, Fault is null ? Faults.Cause.Other : Faults.CauseOf(Fault)) switch
        {
            _ when IsOurs => (WithCause, Level, WithCause),
            ("LogWarningDidNotGetResponseForProbe", _) when Peer is { } peer => Warning(
                $"Silo {peer.Endpoint} does not answer. If that lasts, it is declared dead and others redo its work."
            ),
            ("LogErrorFailedToGetPingResponses", _) => Warning(
                "Some silos that Redis lists do not answer, and this one waits until they do or count as dead. "
                    + "If they are up, check their --address, the network, and that all agree on TLS."
            ),

            // The watches on Redis and on the members tell of these once, where Orleans does for every call.
            (_, Faults.Cause.StoreAway or Faults.Cause.MembersLost or Faults.Cause.SiloAway) => null,
            (_, not Faults.Cause.Other) => Warning(Faults.Describe(Fault!)),

            // Orleans warns of what it then handles itself. An error that is not known here is shown as it is.
            _ when Level < LogLevel.Error || Fault is OperationCanceledException => null,
            _ => ($"{Category} {Event.Id} {Fault?.GetType()}", Level, WithCause),
        };

    private static (string, LogLevel, string) Warning(string line) => (line, LogLevel.Warning, line);
}
