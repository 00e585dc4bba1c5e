using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>The one headless Chromium of all tests. It starts when first needed, and ends after the last.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // Nothing resolves, so neither a page nor Chromium's own services can leave the machine.
    private static readonly string[] Offline =
    [
        "--disable-gpu",
        "--disable-quic",
        "--disable-component-update",
        "--host-resolver-rules=\"MAP * ~NOTFOUND , EXCLUDE 127.0.0.1\"",
    ];

    private static readonly Lazy<Task<IBrowser>> Launched = new(() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Scratch.Need("chromium"),
                Args = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline,
                DefaultViewport = new ViewPortOptions { Width = 1366, Height = 800 },
                Timeout = 120_000,
            }
        )
    );

    internal static Task<IBrowser> Shared => Launched.Value;

    public async ValueTask DisposeAsync()
    {
        if (Launched is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Shared).DisposeAsync();
        }
    }
}
