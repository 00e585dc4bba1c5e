using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Client.Reproduction;

/// <summary>The page of claims and figures, with the numbers of each as CSV.</summary>
internal static class FiguresPage
{
    public const string Name = "figures.html";

    private const int FigureCount = 9;
    private const string FigureHeader = "panel,series,x_axis,y_axis,x,y,y_se";
    private const string ClaimsFile = "claims.csv";
    private const string ClaimsHeader = "claim,claim_verdict,check,verdict,value,value_se,low,high";
    private const string Soft = " class=\"soft\"";
    private const string Bounds = "The paper states no tolerances: the bounds are ours, and not the paper's.";

    public static void RequireOwnFilesOnly(ResultFolder folder)
    {
        folder.RequireOwn(Name, ResultFolder.PageMark);
        folder.RequireOwn(ClaimsFile, ClaimsHeader);
        for (var number = 1; number <= FigureCount; number++)
        {
            folder.RequireOwn(FigureFile(number), FigureHeader);
        }
    }

    public static void Write(ResultFolder folder, Experiments data, IReadOnlyList<Claim> claims)
    {
        var figures = new Figures(data).All;
        var page = new Page("Spreaders: the paper, reproduced");
        page.Text("h1", "Influential spreaders for recurrent epidemics on networks, reproduced");
        page.Text(
            "p",
            "The figures of Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020), and "
                + $"below them tests of its claims. {VerdictSentence(claims)} {Bounds}",
            " class=\"lead\""
        );
        using (page.Open("nav"))
        {
            for (var number = 1; number <= figures.Count; number++)
            {
                page.Text("a", $"Figure {number}", $" href=\"#figure-{number}\"");
            }

            page.Text("a", "The claims", " href=\"#claims\"");
        }

        foreach (var (index, figure) in figures.Index())
        {
            AddFigure(page, index + 1, figure);
            PendingFile.Write(folder[FigureFile(index + 1)], stream => WriteCsv(stream, figure));
        }

        AddClaims(page, claims);
        page.Text("h2", "How this was made");
        page.Text("p", data.Method, Soft);
        PendingFile.Write(folder[ClaimsFile], stream => WriteCsv(stream, claims));
        page.Save(folder[Name]);
    }

    private static string FigureFile(int number) => $"figure-{number}.csv";

    private static string Letter(int panel) => $"{(char)('a' + panel)}";

    private static string CssClass(Outcome outcome) => $"{outcome}".ToLowerInvariant();

    private static string VerdictSentence(IReadOnlyList<Claim> claims)
    {
        var groups =
            from claim in claims.Index()
            group $"{claim.Index + 1}" by claim.Item.Outcome into alike
            orderby alike.Key
            select $"“{alike.Key.Words()}” for {(alike.Count() > 1 ? "claims" : "claim")} {Names.List([.. alike])}";
        return $"The verdict is {string.Join("; ", groups)}.";
    }

    private static void AddFigure(Page page, int number, Figure figure)
    {
        page.Text("h2", $"Figure {number}. {figure.Title}", $" id=\"figure-{number}\"");
        page.Text("p", $"{figure.Caption} Bars are standard errors. The numbers are in {FigureFile(number)}.", Soft);
        using var grid = page.Open("div", figure.Panels.Count == 4 ? " class=\"plots pairs\"" : " class=\"plots\"");
        foreach (var (panel, plot) in figure.Panels.Index())
        {
            page.Add(plot with { Title = $"{number}{Letter(panel)}. {plot.Title}" });
        }
    }

    private static void AddClaims(Page page, IReadOnlyList<Claim> claims)
    {
        page.Text("h2", "The claims", " id=\"claims\"");
        page.Text(
            "p",
            $"{Bounds} A check is decided only if the measured number is two standard errors clear of its bounds, "
                + "and a claim holds only if all its checks do. Failing checks are orange, and undecided ones grey."
        );
        using var cards = page.Open("div", " class=\"cards\"");
        foreach (var (index, claim) in claims.Index())
        {
            using var card = page.Open("section", " class=\"card\"");
            page.Text("h3", $"{index + 1}. {claim.Text}");
            page.Text("p", claim.Outcome.Words(), $" class=\"verdict {CssClass(claim.Outcome)}\"");
            page.Text("p", claim.Method, Soft);
            page.Table(
                ["check", "measured", "our bounds", "verdict"],
                claim.Checks.Select(one => new[] { one.What, one.Measured, one.Criterion, one.Outcome.Words() }),
                searchable: false,
                textColumns: [0, 3],
                row => CssClass(claim.Checks[row].Outcome)
            );
        }
    }

    private static void WriteCsv(Stream stream, Figure figure)
    {
        using var csv = new CsvWriter(stream, FigureHeader.Split(','));
        foreach (var (panel, plot) in figure.Panels.Index())
        {
            foreach (var (name, datum) in plot.Series.SelectMany(one => one.Data, (one, datum) => (one.Name, datum)))
            {
                csv.Row([Letter(panel), name, plot.X.Title, plot.Y.Title], datum.X, datum.Y, datum.Error);
            }
        }
    }

    private static void WriteCsv(Stream stream, IReadOnlyList<Claim> claims)
    {
        using var csv = new CsvWriter(stream, ClaimsHeader.Split(','));
        foreach (var (index, claim) in claims.Index())
        {
            foreach (var check in claim.Checks)
            {
                string[] texts = [$"{index + 1}", claim.Outcome.Words(), check.What, check.Outcome.Words()];
                csv.Row(texts, check.Value, check.Error, check.Low, check.High);
            }
        }
    }
}
