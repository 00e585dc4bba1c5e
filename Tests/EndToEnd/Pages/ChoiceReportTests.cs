using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Core.Networks;
using Spreaders.Tests.EndToEnd.Words;

namespace Spreaders.Tests.EndToEnd.Pages;

public sealed class ChoiceReportTests : InProcessTests
{
    private const string Markup = "</script><b>x&amp;<!--";
    private const string Picture = "document.querySelector('.picture')";

    [Fact]
    public void TheTablesHaveEveryOrderAndKeepLabelsAsText()
    {
        var chosen = Choices.Set("=b", 2, 0.5) with
        {
            Curve = [new(0, Choices.Estimate(9, 1)), new(1, Choices.Estimate(4, 0.25))],
        };
        var own = chosen with { Name = "set:a,b.txt", Curve = [chosen.Curve[0]] };
        var point = Choices.Point with { Chosen = chosen, Rivals = [], OwnSets = [own] };
        ChoicePointRecord[] points = [point, point with { Chosen = null, OwnSets = [] }];

        PendingFile.Write(Here["chosen.csv"], stream => ChosenCsv.Write(stream, points));
        PendingFile.Write(Here["rivals.csv"], stream => RivalsCsv.Write(stream, points));

        Assert.Equal(
            """
            p,lambda,order,node,infections,infections_se
            0.3,1.5,0,,9,1
            0.3,1.5,1,'=,4,0.25
            0.3,1.5,2,b,2,0.5
            0.3,1.5,0,,3800,100

            """,
            Here.Read("chosen.csv")
        );
        Assert.Equal(
            """
            p,lambda,rule,order,node,infections,infections_se
            0.3,1.5,"set:a,b.txt",0,,9,1
            0.3,1.5,"set:a,b.txt",1,'=,,
            0.3,1.5,"set:a,b.txt",2,b,2,0.5

            """,
            Here.Read("rivals.csv")
        );
        Assert.Equal((4, 3), (ChosenCsv.Rows(points), RivalsCsv.Rows(points)));
    }

    [Fact]
    public void TheChosenNodesAreDrawnAndOtherSetsWhileTheyFit()
    {
        var path = Network.FromEdges(Enumerable.Range(0, 5000).Select(node => ($"{node}", $"{node + 1}")));
        SetRecord Spaced(int first, int count) =>
            Choices.Point.Nobody with { Nodes = [.. Enumerable.Range(0, count).Select(at => $"{first + 5 * at}")] };
        var point = Choices.Point with { Chosen = Spaced(0, 600), OwnSets = [Spaced(1, 600), Spaced(4000, 3)] };

        var drawn = DrawnSets.Of(path, [point], null).DrawnNodes.Select(node => node.Label).ToHashSet();

        Assert.Equal([point.Chosen, point.OwnSets[1]], DrawnSets.Marked([point]).Select(shown => shown.Set));
        Assert.Subset(drawn, point.Chosen.Nodes.Concat(point.OwnSets[1].Nodes).ToHashSet());
    }

    [LongSuite]
    [Fact]
    public async Task AnOpenGapGivesACommandThatWorksAndTheReportCanBeMadeAgain()
    {
        const string Command = "choose path.txt --to protect --set end.txt --set middle.txt --p 0.5 --budget 1e5";
        Here.Write("path.txt", "a b\nb c\n");
        Here.Write("end.txt", "a\n");
        Here.Write("middle.txt", "b\n");
        var first = await Here.Run(Command);
        var report = Here.Read("choice/report.html");
        await Here.Run("report choice");

        Assert.Contains("Protecting the one node of \"middle.txt\" cuts", first.Output);
        Assert.Equal(report, Here.Read("choice/report.html"));

        // Whether a real gap stays open is a matter of chance, so the record is made to say that it did.
        Here.Write("choice/choice.json", Here.Read("choice/choice.json").Replace("\"worse\"", "\"open\""));
        var next = (await Here.Run(Command)).Output.Split("\n  spreaders ")[1].Split('\n')[0];
        Assert.Contains("fewer than your other set (\"end.txt\"", (await Here.Run(next)).Output);
        Assert.Equal(100_000_000, (long)Here.Json("choice/choice.json")["results"]![0]!["budget"]!);
    }

    [LongSuite]
    [Fact]
    public async Task TheReportMarksTheSetAndKeepsLabelsAndFileNamesAsText()
    {
        var hub = string.Concat(Enumerable.Range(0, 16).Select(node => $"{Markup} {node}\n"));
        Here.Write("web.txt", Workload.Edges + hub);
        Here.Write("<i>%{x}.txt", "3\n4\n");
        await Here.Run("choose web.txt --to protect --count 3 --set <i>%{x}.txt --lambda 1.5 --budget 1e6");

        await using var browser = await Browser.Open(Here["choice/report.html"]);

        Assert.Equal(["Whom to protect in web.txt"], await browser.Texts("h1"));
        Assert.Contains(Markup, (await browser.Texts(".findings li"))[0]);
        Assert.Contains("your set <i>%{x}.txt", await browser.Texts(".chart .legendtext"));
        Assert.Equal(3, await Marked(browser));
        await browser.Page.ClickAsync(".choices label:last-child");
        await Eventually.Holds(async () => await Marked(browser) == 2, () => "the user's set to be marked");
        Assert.Contains("your set <i>%{x}.txt", await browser.Texts(".picture .legend2text"));
        Assert.Empty(await browser.Texts("b, i"));
        await browser.AssertSound(plots: 1);
    }

    [LongSuite]
    [Theory]
    [InlineData("--to protect --count 3 --p 0,0.5", 2)]
    [InlineData("--to watch --count 1 --continuous --p 0.2:1:0.2", 6)]
    [InlineData("--to spread --set one.txt --model sir --p 1", 1)]
    public async Task ThreeNodesAndTheEndsOfEveryRangeAllDraw(string options, int plots)
    {
        Here.Write("path.txt", "a b\nb c\n");
        Here.Write("one.txt", "a\n");
        Assert.DoesNotContain("report failed", (await Here.Run($"choose path.txt {options} --budget 1e5")).Errors);

        await using var browser = await Browser.Open(Here["choice/report.html"]);

        Assert.DoesNotMatch(
            "NaN|Infinity|undefined",
            await browser.Value<string>("document.querySelector('main').innerText")
        );
        await browser.AssertSound(plots);
    }

    private static Task<int> Marked(Browser browser) =>
        browser.Value<int>(
            $"{Picture}.data.find(trace => trace.name === 'nodes').marker.color.filter(one => one === '#d55e00').length"
        );
}
