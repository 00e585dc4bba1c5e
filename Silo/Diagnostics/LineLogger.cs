using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Spreaders.Core;

namespace Spreaders.Silo.Diagnostics;

/// <summary>A silo's log on standard error: one line an event, with no stack trace, no password and no flood.</summary>
internal sealed class LineLogger(Func<string, string> hidePassword) : ILoggerProvider
{
    private static readonly TimeSpan BetweenRepeats = TimeSpan.FromMinutes(5);

    private readonly Dictionary<string, long> lastTold = [];
    private bool silent;

    /// <summary>Whether the user has asked for stack traces, and for the lines of Orleans as they are.</summary>
    public static bool ShowsRawText { get; } = Environment.GetEnvironmentVariable("SPREADERS_DEBUG") == "1";

    public ILogger CreateLogger(string categoryName) => new Category(this, categoryName);

    public void Warn(string line) => Write(LogLevel.Warning, line);

    public void Write(LogLevel level, string line)
    {
        lock (lastTold)
        {
            if (!silent || ShowsRawText)
            {
                Console.Error.WriteLine($"{DateTime.UtcNow:u} {level}: {SafeText.Of(hidePassword(line))}");
            }
        }
    }

    /// <summary>Ends the log, so that the process' own last line is the last. False if it had ended before.</summary>
    public bool End()
    {
        lock (lastTold)
        {
            var wasOpen = !silent;
            silent = true;
            return wasOpen;
        }
    }

    public void Dispose() { }

    private bool IsNews(string topic)
    {
        lock (lastTold)
        {
            foreach (var (old, _) in lastTold.Where(one => Stopwatch.GetElapsedTime(one.Value) > BetweenRepeats))
            {
                lastTold.Remove(old);
            }

            return lastTold.TryAdd(topic, Stopwatch.GetTimestamp());
        }
    }

    private sealed class Category(LineLogger log, string name) : ILogger
    {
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
            var text = formatter(state, null).Split('\n')[0].Trim();
            if (ShowsRawText)
            {
                log.Write(LogLevel.Debug, $"{name} ({logLevel}): {text} {exception?.GetType()} {exception?.Message}");
            }

            var values = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
            var entry = new LogEntry(name, logLevel, eventId, text, values, exception);
            if (entry.InOwnWords() is var (topic, level, line) && log.IsNews(topic))
            {
                log.Write(level, line);
            }
        }
    }
}
