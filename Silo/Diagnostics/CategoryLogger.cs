using Microsoft.Extensions.Logging;
using Spreaders.Grains;

namespace Spreaders.Silo.Diagnostics;

/// <summary>Takes what Orleans or a grain logs, and passes on what a silo's user needs to read of it.</summary>
internal sealed class CategoryLogger(LineLogger log, string category) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<T>(LogLevel level, EventId id, T state, Exception? fault, Func<T, Exception?, string> formatter)
    {
        var text = formatter(state, null).Split('\n')[0].Trim();
        if (LineLogger.ShowsRawText)
        {
            log.Write(LogLevel.Debug, $"{category} ({level}): {text} {fault?.GetType()} {fault?.Message}");
        }

        var cause = fault is null ? Faults.Cause.Other : Faults.CauseOf(fault);
        string WithCause() => fault is null ? text : $"{text} {Faults.Describe(fault)}";
        if (category.StartsWith("Spreaders.", StringComparison.Ordinal))
        {
            log.WriteUnlessRepeated(level, WithCause());
        }
        else if (Reworded(id, state, cause, fault) is { } warning)
        {
            log.WriteUnlessRepeated(LogLevel.Warning, warning);
        }
        else if (cause is Faults.Cause.Other && level >= LogLevel.Error && fault is not OperationCanceledException)
        {
            // Orleans warns of what it then handles itself, so only its errors are shown in its own words.
            log.WriteUnlessRepeated(level, WithCause(), topic: $"{category} {id.Id} {fault?.GetType()}");
        }
    }

    /// <summary>Our own warning for an event of Orleans that the user can act on, or else null.</summary>
    private static string? Reworded(EventId id, object? state, Faults.Cause cause, Exception? fault)
    {
        var values = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
        var silos = values.Select(one => one.Value).OfType<SiloAddress>();
        return (id.Name, cause) switch
        {
            ("LogWarningDidNotGetResponseForProbe", _) when silos.FirstOrDefault() is { } silo =>
                $"Silo {silo.Endpoint} does not answer. If that lasts, it is declared dead and others redo its work.",
            ("LogErrorFailedToGetPingResponses", _) =>
                "Some silos that Redis lists do not answer, and this one waits until they do or count as dead. "
                    + "If they are up, check their --address, the network, and that all agree on TLS.",

            // The silo watches Redis and the members itself and tells of these once. Orleans does for every call.
            (_, Faults.Cause.StoreAway or Faults.Cause.MembersLost or Faults.Cause.SiloAway) => null,
            _ => cause is Faults.Cause.Other ? null : Faults.Describe(fault!),
        };
    }
}
