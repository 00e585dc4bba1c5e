using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Spreaders.Core;

namespace Spreaders.Silo.Diagnostics;

/// <summary>A silo's log on standard error: one line an event, with no stack trace, no password and no flood.</summary>
internal sealed class LineLogger(Func<string, string> hidePassword) : ILoggerProvider
{
    /// <summary>Trades a flooded log against not knowing whether a trouble goes on.</summary>
    private static readonly TimeSpan BetweenRepeats = TimeSpan.FromMinutes(5);

    private readonly Dictionary<string, long> lastTold = [];
    private bool silent;

    /// <summary>Whether the user has asked for stack traces, and for the lines of Orleans as they are.</summary>
    public static bool ShowsRawText { get; } = Environment.GetEnvironmentVariable("SPREADERS_DEBUG") == "1";

    public ILogger CreateLogger(string categoryName) => new CategoryLogger(this, categoryName);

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

    /// <summary>Lines of one topic count as repeats. By default a line is its own topic.</summary>
    public void WriteUnlessRepeated(LogLevel level, string line, string? topic = null)
    {
        lock (lastTold)
        {
            foreach (var (old, _) in lastTold.Where(one => Stopwatch.GetElapsedTime(one.Value) > BetweenRepeats))
            {
                lastTold.Remove(old);
            }

            if (lastTold.TryAdd(topic ?? line, Stopwatch.GetTimestamp()))
            {
                Write(level, line);
            }
        }
    }

    /// <summary>Ends the log, so that nothing follows the process' final message. False if it had ended.</summary>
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
}
