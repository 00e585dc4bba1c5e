using Microsoft.Extensions.Logging;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Silo.Diagnostics;

/// <summary>Writes each log entry to standard error as one line, with no stack trace and no password.</summary>
internal sealed class LineLogger(Func<string, string> hidePassword) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var line =
            $"{formatter(state, null).Split('\n')[0].Trim()} {(exception is null ? "" : Faults.Describe(exception))}";
        Console.Error.WriteLine($"{DateTime.UtcNow:u} {logLevel}: {SafeText.Of(hidePassword(line))}");
    }

    public void Dispose() { }
}
