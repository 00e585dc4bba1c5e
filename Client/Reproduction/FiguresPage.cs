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
    private const string Bounds = "The paper states no tolerances: the bounds are ours, and not the paper's.";

    public static void RequireOwnFilesOnly(ResultFolder folder)
    {
        folder.RequireOwn(Name, ResultFolder.PageMark);
        folder.RequireOwn(ClaimsFile, ClaimsHeader);
        Enumerable
            .Range(1, FigureCount)
            .ToList()
            .ForEach(number => folder.RequireOwn(FigureFile(number), FigureHeader));
    }

    public static void Write(ResultFolder folder, Experiments data, IReadOnlyList<Claim> claims)
    {
        var figures = new Figures(data).All;
        var page = new Page("Spreaders: the paper, reproduced");
        page.Text("h1", "Influential spreaders for recurrent epidemics on networks, reproduced");
        page.Text(
            "p",
            "The figures of Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020), and "
                + $"below them tests of its claims. {Tally(claims)} {Bounds}",
            " class=\"lead\""
        );
        using (page.Open("nav"))
        {
            Enumerable
                .Range(1, figures.Count)
                .ToList()
                .ForEach(number => page.Text("a", $"Figure {number}", $" href=\"#figure-{number}\""));
            page.Text("a", "The claims", " href=\"#claims\"");
        }

        foreach (var (index, figure) in figures.Index())
        {
            page.Text("h2", $"Figure {index + 1}. {figure.Title}", $" id=\"figure-{index + 1}\"");
            page.Text(
                "p",
                $"{figure.Caption} Bars are standard errors. The numbers are in {FigureFile(index + 1)}.",
                " class=\"soft\""
            );
            using var grid = page.Open("div", figure.Panels.Count == 4 ? " class=\"plots pairs\"" : " class=\"plots\"");
            foreach (var (panel, plot) in figure.Panels.Index())
            {
                page.Add(plot with { Title = $"{index + 1}{Letter(panel)}. {plot.Title}" });
            }

            WriteCsv(
                folder[FigureFile(index + 1)],
                FigureHeader,
                from panel in figure.Panels.Index()
                from series in panel.Item.Series
                from datum in series.Data
                select (
                    new[] { Letter(panel.Index), series.Name, panel.Item.X.Title, panel.Item.Y.Title },
                    new double?[] { datum.X, datum.Y, datum.Error }
                )
            );
        }

        AddClaims(page, claims);
        page.Text("h2", "How this was made");
        page.Text("p", data.Method, " class=\"soft\"");
        WriteCsv(
            folder[ClaimsFile],
            ClaimsHeader,
            from claim in claims.Index()
            from check in claim.Item.Checks
            select (
                new[] { $"{claim.Index + 1}", claim.Item.Outcome.Words(), check.What, check.Outcome.Words() },
                new double?[] { check.Value, check.Error, check.Low, check.High }
            )
        );
        page.Save(folder[Name]);
    }

    private static string FigureFile(int number) => $"figure-{number}.csv";

    private static string Letter(int panel) => $"{(char)('a' + panel)}";

    private static string Class(Outcome outcome) => $"{outcome}".ToLowerInvariant();

    private static string Tally(IReadOnlyList<Claim> claims)
    {
        var groups =
            from claim in claims.Index()
            group $"{claim.Index + 1}" by claim.Item.Outcome into alike
            orderby alike.Key
            select $"“{alike.Key.Words()}” for {(alike.Count() > 1 ? "claims" : "claim")} {Names.List([.. alike])}";
        return $"The verdict is {string.Join("; ", groups)}.";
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
            page.Text("p", claim.Outcome.Words(), $" class=\"verdict {Class(claim.Outcome)}\"");
            page.Text("p", claim.Method, " class=\"soft\"");
            page.Table(
                ["check", "measured", "our bounds", "verdict"],
                claim.Checks.Select(check =>
                    new[] { check.What, check.Measured, check.Criterion, check.Outcome.Words() }
                ),
                searchable: false,
                [0, 3],
                row => Class(claim.Checks[row].Outcome)
            );
        }
    }

    private static void WriteCsv(string path, string header, IEnumerable<(string[] Texts, double?[] Numbers)> rows) =>
        PendingFile.Write(path, stream =>
        {
            using var csv = new CsvWriter(stream, header.Split(','));
            foreach (var (texts, numbers) in rows)
            {
                csv.Row(texts, numbers);
            }
        });
}
