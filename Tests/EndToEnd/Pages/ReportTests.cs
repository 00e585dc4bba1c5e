namespace Spreaders.Tests.EndToEnd.Pages;

public sealed class ReportTests : ScratchTests
{
    private const string Markup = "</script><b>x&amp;<!--";
    private const string VisibleLabels = "#point-0 ~ .searchable tr:not([hidden]) td.text";

    [Fact]
    public async Task TheReportDrawsSearchesSortsAndKeepsLabelsAsText()
    {
        var hub = string.Concat(Enumerable.Range(0, 12).Select(node => $"{Markup} {node}\n"));
        Here.Write("<i>&.txt", $"{Workload.Edges}{hub}=1+1 3\n");
        await Here.Run("run <i>&.txt --lambda 2.2 --runs 300");

        await using var browser = await Browser.Open(Here["results/report.html"]);

        Assert.Equal(["Influential spreaders in <i>&.txt"], await browser.Texts("h1"));
        Assert.Equal(Markup, (await browser.Texts(".card td.text"))[0]);
        await browser.Page.EvaluateExpressionAsync(
            "Plotly.Fx.hover(document.querySelectorAll('.chart')[3], [{ curveNumber: 0, pointNumber: 0 }])"
        );
        Assert.Contains(await browser.Texts(".hovertext"), text =>
            text.Contains($"node {Markup}, rank 1", StringComparison.Ordinal)
        );
        Assert.Empty(await browser.Texts("b, i"));

        await browser.Page.TypeAsync(".searchable input", "=1");
        Assert.Equal(["=1+1"], await browser.Texts(VisibleLabels));
        await browser.Page.Keyboard.PressAsync("Backspace");
        await browser.Page.Keyboard.PressAsync("Backspace");
        await browser.Page.ClickAsync(".searchable th:nth-child(3) button");
        var degrees = (await browser.Texts(".searchable td:nth-child(3)")).Select(int.Parse).ToList();
        Assert.Equal((18, 1, 12), (degrees.Count, degrees[0], degrees[^1]));
        Assert.Equal(degrees.Order(), degrees);
        await browser.Page.ClickAsync(".searchable th:nth-child(3) button");
        Assert.Equal(Markup, (await browser.Texts(VisibleLabels))[0]);

        Assert.StartsWith(
            "data:image/svg",
            await browser.Value<string>(
                "(plot => Plotly.toImage(plot, plot._context.toImageButtonOptions))(document.querySelector('.chart'))"
            )
        );
        await browser.AssertSound(plots: 8);
    }

    // Of the eight panels of a p, those are left out that have no epidemic, no finite avalanche or only ties to show.
    [Theory]
    [InlineData("run path.txt --p 0,0.5,1.0", 1 + 6 + 7 + 2)]
    [InlineData("theory path.txt --lambda 0.5,1.2", 10)]
    [InlineData("run path.txt --lambda 0.5 --theory none --runs 1", 4)]
    public async Task ThreeNodesEmptyCellsAndTheoryAloneAllDraw(string command, int plots)
    {
        Here.Write("path.txt", "a b\nb c\n");
        Assert.DoesNotContain("report failed", (await Here.Run(command)).Errors);

        await using var browser = await Browser.Open(Here["results/report.html"]);

        Assert.DoesNotMatch(
            "NaN|Infinity|undefined",
            await browser.Value<string>("document.querySelector('main').innerText")
        );
        await browser.AssertSound(plots);
    }

    [Fact]
    public async Task AFailedReportCostsNoResultsAndIsMadeAgainFromThem()
    {
        await Here.Run("run web.txt --out first");
        Directory.CreateDirectory(Here["results/.report.html.partial"]);

        var run = await Here.Run("run web.txt");

        Assert.Contains("the report failed", run.Errors);
        Assert.Equal(Here.Read("first/nodes.csv"), Here.Read("results/nodes.csv"));
        Directory.Delete(Here["results/.report.html.partial"]);
        File.Delete(Here["web.txt"]);
        await Here.Run("report results");
        Assert.Equal(Here.Read("first/report.html"), Here.Read("results/report.html"));
        Here.Write("results/nodes.csv", Here.Read("results/nodes.csv")[..1000]);
        await Here.Refuses("report results", 2, "is damaged");
    }
}
