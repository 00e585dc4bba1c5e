using System.Globalization;

namespace Spreaders.Tests.EndToEnd.Pages;

public sealed class ReportTests : InProcessTests
{
    private const string Markup = "</script><b>x&amp;<!--";
    private const string VisibleLabels = "#point-0 ~ .searchable tr:not([hidden]) td:nth-child(2)";
    private const string Picture = "document.querySelector('.picture')";

    [LongSuite]
    [Fact]
    public async Task TheReportDrawsSearchesSortsAndKeepsLabelsAsText()
    {
        var hub = string.Concat(Enumerable.Range(0, 12).Select(node => $"{Markup} {node}\n"));
        Here.Write("<i>&.txt", $"{Workload.Edges}{hub}=1+1 3\n");
        Here.Write("wards.csv", $"node,<i>ward,job,shift\n{Markup},<b>%{{x}},a very long job title,weekend nights\n");
        await Here.Run("run <i>&.txt --lambda 2.2 --runs 300 --max-steps 40 --node-list wards.csv");

        await using var browser = await Browser.Open(Here["results/report.html"]);

        Assert.Equal(["Influential spreaders in <i>&.txt"], await browser.Texts("h1"));
        Assert.Contains($" {Markup} ", (await browser.Texts("h1 + p"))[0]);
        Assert.Equal(Markup, (await browser.Texts(".card td.text"))[0]);
        await browser.Page.EvaluateExpressionAsync(
            "Plotly.Fx.hover(document.querySelectorAll('.chart')[1], [{ curveNumber: 0, pointNumber: 0 }])"
        );
        Assert.Contains(await browser.Texts(".hovertext"), text =>
            text.Contains($"node {Markup}, rank 1", StringComparison.Ordinal)
        );
        Assert.Contains($"1st {Markup[..17]}…", await browser.Texts(".picture .annotation-text"));
        await HoverOverLeader(browser);
        Assert.StartsWith(
            $"node {Markup}<i>ward: <b>%{{x}}job: a very long job titleshift: weekend nightsdegree 12rank 1 of 18",
            Assert.Single(await browser.Texts(".picture .hovertext"))
        );
        Assert.Equal(12, await browser.Value<int>($"{Picture}.data[2].x.filter(x => x === null).length"));
        Assert.Empty(await browser.Texts("b, i"));
        Assert.DoesNotContain("top 1%", await browser.Value<string>("document.querySelector('main').textContent"));

        await browser.Page.TypeAsync(".searchable input", "=1");
        Assert.Equal(["=1+1"], await browser.Texts(VisibleLabels));
        await browser.Page.Keyboard.PressAsync("Backspace");
        await browser.Page.Keyboard.PressAsync("Backspace");
        await browser.Page.ClickAsync(".searchable th:nth-child(6) button");
        var degrees = (await browser.Texts(".searchable td:nth-child(6)")).Select(int.Parse).ToList();
        Assert.Equal((18, 1, 12), (degrees.Count, degrees[0], degrees[^1]));
        Assert.Equal(degrees.Order(), degrees);
        await browser.Page.ClickAsync(".searchable th:nth-child(6) button");
        Assert.Equal(Markup, (await browser.Texts(VisibleLabels))[0]);

        Assert.StartsWith(
            "data:image/svg",
            await browser.Value<string>(
                "(plot => Plotly.toImage(plot, plot._context.toImageButtonOptions))(document.querySelector('.chart'))"
            )
        );
        await browser.AssertSound(plots: 9);
    }

    // Of the nine panels of a p, those are left out that have no epidemic, no finite avalanche or only ties to show.
    [LongSuite]
    [Theory]
    [InlineData("run path.txt --p 0,0.5,1.0 --runs 300", 7 + 8 + 3)]
    [InlineData("theory path.txt --lambda 0.5,1.2", 9)]
    [InlineData("run path.txt --lambda 0.5 --theory none --runs 1", 5)]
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

    [LongSuite]
    [Fact]
    public async Task WordsAndAxesFitArcsWeightsAndContinuousTime()
    {
        Here.Write("arcs.txt", "a b 2\nb a 1\na =c 0.5\n=c b 7\nb d 3\n");
        var run = await Here.Run(
            "run arcs.txt --directed --weighted --continuous --lambda 0.5,0.8 --runs 200 --theory horizon"
        );

        await using var browser = await Browser.Open(Here["results/report.html"]);

        var page = await browser.Value<string>("document.querySelector('main').innerText");
        Assert.All([run.Output, page], text =>
        {
            Assert.All(["5 weighted arcs", "out-strength", "rate p = ", "infectious periods"], words =>
                Assert.Contains(words, text)
            );
            Assert.DoesNotMatch(@"(?<!-)\b(steps?|edges?(?! list)|degree|strength)\b|transmission probability", text);
        });
        var rows = (await browser.Texts("#point-0 ~ .searchable tbody td:is(:nth-child(2), :nth-child(4))")).Take(8);
        Assert.Equal(["=c 7", "a 2.500", "b 4", "d 0"], rows.Chunk(2).Select(row => string.Join(' ', row)).Order());

        // Five arrowheads, and the arc of weight 7 alone in the widest class.
        Assert.Equal(5, await browser.Value<int>($"{Picture}.data.find(one => one.marker).x.length"));
        Assert.Equal(["weight 0.5000 to 1", "2 to 3", "7"], await browser.Texts(".picture .legendtext"));

        // Each λ colours the nodes as nodes.csv has them, and a second opening puts them in the same places.
        var places = await browser.Value<double[]>($"{Picture}.data.at(-1).x");
        foreach (var (choice, lambda) in new[] { (1, "0.5"), (2, "0.8") })
        {
            await browser.Page.ClickAsync($".choices label:nth-of-type({choice})");
            var sizes = Here.Csv("results/nodes.csv")
                .Where(row => row["lambda"] == lambda)
                .OrderBy(row => row["node"].TrimStart('\''), StringComparer.Ordinal)
                .Select(row => (float)double.Parse(row["size"], CultureInfo.InvariantCulture));
            Assert.Equal(sizes, await browser.Value<float[]>($"{Picture}.data.at(-1).marker.color"));
        }

        await browser.Page.ReloadAsync();
        Assert.Equal(places, await browser.Value<double[]>($"{Picture}.data.at(-1).x"));
    }

    [Fact]
    public async Task WithNoCycleNothingSpeaksOfLambda()
    {
        Here.Write("tree.txt", "a b\na c\nc d\n");

        var run = await Here.Run("run tree.txt --directed --p 0.1:0.9:0.2 --runs 100");

        var page = Here.Read("results/report.html");
        Assert.DoesNotContain("λ", run.Output + page[..page.IndexOf("</main>", StringComparison.Ordinal)]);
    }

    [Fact]
    public async Task AFailedReportCostsNoResultsAndIsMadeAgainFromThem()
    {
        await Here.Run("run web.txt --runs 50 --max-steps 20 --lambda 0.8:1.6:0.2 --theory qmf --out first");
        Directory.CreateDirectory(Here["results/.report.html.partial"]);

        var run = await Here.Run("run web.txt --runs 50 --max-steps 20 --lambda 0.8:1.6:0.2 --theory qmf");

        Assert.Contains("the report failed", run.Errors);
        Assert.Equal(Here.Read("first/nodes.csv"), Here.Read("results/nodes.csv"));
        Directory.Delete(Here["results/.report.html.partial"]);
        File.Delete(Here["web.txt"]);
        await Here.Run("report results");
        Assert.Equal(Here.Read("first/report.html"), Here.Read("results/report.html"));
        Assert.Contains("Phase diagram", Here.Read("results/report.html"));
        Here.Write("results/report-network.json", "{}");
        await Here.Refuses("run", 2, "report-network.json was not written by Spreaders");
        await Here.Run("report results");
        Assert.Contains("report-network.json is missing or has been changed", Here.Read("results/report.html"));
        Assert.Equal("{}", Here.Read("results/report-network.json"));
        Here.Write("results/nodes.csv", Here.Read("results/nodes.csv")[..1000]);
        await Here.Refuses("report results", 2, "is damaged");
    }

    private static async Task HoverOverLeader(Browser browser)
    {
        var leader = await browser.Value<int>($"{Picture}.data.at(-1).text.findIndex(text => /rank 1 /.test(text))");
        await (await browser.Page.QuerySelectorAllAsync(".picture .trace:last-child .point"))[leader].HoverAsync();
        await Eventually.Holds(async () => (await browser.Texts(".picture .hovertext")).Length > 0, () => "hovering");
    }
}
