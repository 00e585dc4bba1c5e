using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>A page in headless Chromium, with all that it complained of or asked for.</summary>
internal sealed class Browser(IBrowserContext context, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    public IPage Page => page;

    /// <summary>Opens a file and waits until it has drawn its plots.</summary>
    public static async Task<Browser> Open(string path)
    {
        var context = await (await Chromium.Shared).CreateBrowserContextAsync();
        var opened = new Browser(context, await context.NewPageAsync());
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

    /// <summary>Every plot has marks and titled axes, all fits a phone, and there was no error or request.</summary>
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
        Assert.Equal(
            0,
            await Value<int>(
                "[...document.querySelectorAll(':not(.searchable) > .scroll')]"
                    + ".filter(table => table.scrollWidth > table.clientWidth).length"
            )
        );
        Assert.Empty(faults);
    }

    public ValueTask DisposeAsync() => new(context.CloseAsync());
}
