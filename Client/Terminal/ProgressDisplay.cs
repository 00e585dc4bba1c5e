using System.Diagnostics;
using Spectre.Console;
using Spreaders.Client.Words;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Terminal;

/// <summary>Progress on standard error: a bar on a terminal, and occasional plain lines elsewhere.</summary>
internal static class ProgressDisplay
{
    /// <summary>On a narrow terminal the bar shrinks to leave this much for the text beside it.</summary>
    private const int ColumnsForText = 74;

    /// <summary>Runs <paramref name="wait"/>, which passes on each status that it sees.</summary>
    public static Task<RunStatus> Show(Notices notices, Func<Action<RunStatus>, Task<RunStatus>> wait)
    {
        // A trouble is told once, as a warning when it begins, and so is left out of the status that is drawn.
        string? trouble = null;
        Task<RunStatus> Watch(Action<RunStatus> draw) =>
            wait(status =>
            {
                if (status.IsGoing && status.Trouble is not null && trouble is null)
                {
                    notices.Warn($"The run is held up and keeps trying: {status.Trouble}");
                }

                trouble = status.Trouble;
                draw(status with { Trouble = null });
            });

        var terminal =
            !notices.Quiet && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return terminal ? Bar(notices, Watch) : Lines(notices, Watch);
    }

    private static Task<RunStatus> Lines(Notices notices, Func<Action<RunStatus>, Task<RunStatus>> watch)
    {
        // The gaps widen from 2 s to a minute, so that a night's log stays short.
        var clock = Stopwatch.StartNew();
        var due = 2.0;
        return watch(status =>
        {
            if (status.IsGoing && clock.Elapsed.TotalSeconds >= due)
            {
                notices.Tell(Names.Capital(ProgressText.Line(status)));
                due = clock.Elapsed.TotalSeconds + Math.Clamp(due / 2, 2, 60);
            }
        });
    }

    private static async Task<RunStatus> Bar(Notices notices, Func<Action<RunStatus>, Task<RunStatus>> watch)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        var barWidth = Math.Clamp(console.Profile.Width - ColumnsForText, 4, 24);
        var detailWidth = console.Profile.Width - barWidth - "  ".Length;
        ProgressColumn[] columns = [new ProgressBarColumn { Width = barWidth }, new TaskDescriptionColumn()];
        notices.Above = line => console.WriteLine(line);
        try
        {
            return await console.Progress().AutoClear(true).AutoRefresh(false).Columns(columns).StartAsync(context =>
            {
                var bar = context.AddTask("starting", maxValue: 1);
                return watch(status =>
                {
                    var detail = TerminalLayout.Lines(ProgressText.Detail(status), detailWidth);
                    bar.Value = Math.Max(bar.Value, ProgressText.Filled(status));
                    bar.Description = detail[0] + (detail.Count > 1 ? "…" : "");
                    context.Refresh();
                });
            });
        }
        finally
        {
            notices.Above = null;
        }
    }
}
