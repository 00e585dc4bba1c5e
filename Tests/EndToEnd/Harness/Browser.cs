using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>A page in headless Chromium, with all that it complained of or asked for.</summary>
internal sealed class Browser(IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    public IPage Page => page;

    /// <summary>Opens a file and waits until it has drawn its plots.</summary>
    public static async Task<Browser> Open(string path)
    {
        // Nothing resolves, so neither the page nor Chromium's own services can leave the machine.
        string[] offline =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            "--host-resolver-rules=\"MAP * ~NOTFOUND , EXCLUDE 127.0.0.1\"",
        ];
        var chromium = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Scratch.Need("chromium"),
                Args = Environment.IsPrivilegedProcess ? [.. offline, "--no-sandbox"] : offline,
                DefaultViewport = new ViewPortOptions { Width = 1366, Height = 800 },
                Timeout = 120_000,
            }
        );
        var opened = new Browser(chromium, await chromium.NewPageAsync());
        var address = new Uri(path).AbsoluteUri;
        void NoteIf(bool faulty, string text)
        {
            if (faulty)
            {
                opened.faults.Enqueue(text);
            }
        }

        opened.Page.Console += (_, entry) => NoteIf(entry.Message.Type == ConsoleType.Error, entry.Message.Text);
        opened.Page.PageError += (_, error) => NoteIf(true, error.Message);
        opened.Page.Request += (_, request) =>
            NoteIf(
                request.Request.Url != address && request.Request.Url.Split(':')[0] is not ("data" or "blob"),
                $"Request for {request.Request.Url}"
            );
        await opened.Page.GoToAsync(address, timeout: 120_000);
        await Eventually.Holds(
            () => opened.Value<bool>("document.body.dataset.drawn === 'all'"),
            () => $"plots. {string.Join('\n', opened.faults)}"
        );
        return opened;
    }

    public Task<T> Value<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Value<string[]>($"[...document.querySelectorAll('{selector}')].map(one => one.textContent)");

    /// <summary>Every plot has marks and titled axes, the page fits a phone, and there was no error and no request.</summary>
    public async Task AssertSound(int plots)
    {
        Assert.Equal(plots, await Value<int>("document.querySelectorAll('.chart').length"));
        Assert.Equal(
            plots,
            await Value<int>(
                "[...document.querySelectorAll('.chart')].filter(plot => plot.querySelector('.cartesianlayer .point') && plot.querySelector('.xtitle')).length"
            )
        );
        await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 800 });
        await Eventually.Holds(
            () => Value<bool>("document.documentElement.scrollWidth <= 390"),
            () => "the page to fit a phone"
        );
        Assert.Empty(faults);
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
