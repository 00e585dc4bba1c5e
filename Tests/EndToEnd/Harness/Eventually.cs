using System.Diagnostics;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>Waits for a condition. The limit only turns a hang into a failure; it asserts nothing about speed.</summary>
internal static class Eventually
{
    /// <summary>The longest wait is for "reproduce": three minutes of CPU time, shared with four other tests.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(20);

    public static Task Holds(Func<bool> condition, Func<string> what) =>
        Holds(() => Task.FromResult(condition()), what);

    public static async Task Holds(Func<Task<bool>> condition, Func<string> what)
    {
        for (
            var clock = Stopwatch.StartNew();
            !await condition();
            await Task.Delay(50, TestContext.Current.CancellationToken)
        )
        {
            if (clock.Elapsed > Limit)
            {
                Assert.Fail($"Gave up waiting for {what()}");
            }
        }
    }
}
