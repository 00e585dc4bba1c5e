using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>Result files that went through another program, or were cut short.</summary>
public sealed class ChangedResultTests : InProcessTests
{
    private const string Run = "run web.txt --lambda 0.8,1.4 --runs 50 --max-steps 20 --theory qmf";

    [Fact]
    public async Task WhatCanBeReadGivesTheSameReportAndTheRestItsCause()
    {
        await Here.Run(Run);
        var (page, lines) = (Here.Read("results/report.html"), File.ReadAllLines(Here["results/nodes.csv"]));
        string[] shuffled = [lines[0], .. lines[1..].Order(StringComparer.Ordinal)];
        var western = shuffled.Select(line => line.Replace(',', ';').Replace('.', ','));

        Assert.Equal(page, ReportFrom(shuffled));
        Assert.Equal(page, ReportFrom(lines.Select((line, at) => at == 0 ? $",{line},note" : $"{at},{line},\"a, b\"")));
        Assert.Equal(page, ReportFrom(western.Select(line => line + '\r'), Encoding.UTF8));
        Assert.Equal(page, ReportFrom(["sep=;", .. western, ";;;"]));
        Assert.Equal(page, ReportFrom(shuffled.Select(line => line.Replace(',', '\t')), Encoding.Unicode));
        ReportFrom(shuffled.Select(line => Regex.Replace(line, @"\d+\.\d+(E-\d+)?", Rounded)));
        Assert.Equal(Ranked(lines), Ranked());
        Assert.Contains("where the run had", ReportFrom([lines[0], "x" + lines[1], .. lines[2..]]));

        Assert.Contains("truncated or filtered", Refusal(lines[..^3]));
        Assert.Contains("a second time", Refusal([.. lines[..^1], lines[1]]));
        Assert.Contains("no column 'size'", Refusal([lines[0].Replace(",size,", ",total,"), .. lines[1..]]));
        Assert.Contains("line 2 has", Refusal([lines[0], lines[1] + ",1", .. lines[2..]]));
        Assert.Contains("'5%' under 'b' is no number", Refusal([lines[0], WithCell(lines[1], 6, "5%"), .. lines[2..]]));
        Assert.Contains("not of the run", Refusal([lines[0], WithCell(lines[1], 3, "0.9"), .. lines[2..]]));
    }

    [Fact]
    public async Task ATruncatedResultIsNeverCalledFinished()
    {
        await Here.Run($"{Run} --no-report");
        using var folder = new ResultFolder(Here["results"]);
        foreach (var name in new[] { "distributions.csv", "centralities.csv", "nodes.csv" })
        {
            var text = Here.Read($"results/{name}");
            foreach (var length in new[] { 0, 9, text.Length - 2, text.LastIndexOf('\n', text.Length - 2) + 1 })
            {
                Here.Write($"results/{name}", text[..length]);
                var refusal = Assert.Throws<InvalidInputException>(() => folder.RequireWhole(folder.ReadRecord()!));
                Assert.Matches($"{name} is damaged: it (is empty|(is|was) truncated)", refusal.Message);
                folder.RequireOwn(FileSet.OfRanking);
            }

            Here.Write($"results/{name}", text);
        }

        var whole = Here.Read("results/nodes.csv");
        Here.Write("results/nodes.csv", whole[..^40]);
        await Here.Refuses("status results", 2, "truncated");
        await Here.Refuses("resume results", 2, "truncated");
        Assert.Contains("written again", (await Here.Run($"{Run} --no-report")).Errors);
        Assert.Equal(whole, Here.Read("results/nodes.csv"));
    }

    private static string Rounded(Match number) =>
        double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("0.###", CultureInfo.InvariantCulture);

    private static string WithCell(string line, int column, string cell) =>
        string.Join(',', line.Split(',').Select((old, at) => at == column ? cell : old));

    private static IEnumerable<string> Ranked(string[] lines) => lines[1..].Select(line => line.Split(',')[0]);

    private string[] Ranked()
    {
        using var folder = new ResultFolder(Here["results"]);
        return [.. SavedPoint.ReadAll(folder, folder.ReadRecord()!, _ => true).SelectMany(point => point.Labels)];
    }

    private string Refusal(string[] lines) => Assert.Throws<InvalidInputException>(() => ReportFrom(lines)).Message;

    private string ReportFrom(IEnumerable<string> lines, Encoding? encoding = null)
    {
        File.WriteAllLines(Here["results/nodes.csv"], lines, encoding ?? new UTF8Encoding(false));
        using var folder = new ResultFolder(Here["results"]);
        Report.Write(folder, folder.ReadRecord()!);
        folder.RequireOwn(FileSet.OfRanking);
        return Here.Read("results/report.html");
    }
}
