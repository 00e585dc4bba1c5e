using System.Globalization;
using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>--group-by, from the command line to the summary, the files and the report.</summary>
public sealed class GroupTests : InProcessTests
{
    private const string Run = "run ward.tsv --p 0.2,0.3 --runs 400 --max-steps 50 --rank-by size --theory none";
    private const string Picture = "document.querySelector('.picture')";

    /// <summary>Two nurses see each other and all of ten patients. The role of the last is not known.</summary>
    public GroupTests()
    {
        var visits =
            from nurse in Enumerable.Range(1, 2)
            from patient in Enumerable.Range(3, 10)
            select $"{nurse}\t{patient}\t=<b>NUR\t{(patient == 12 ? "NA" : "PAT")}\n";
        Here.Write("ward.tsv", "from\tto\tfrom_role\tto_role\n1\t2\t=<b>NUR\t=<b>NUR\n" + string.Concat(visits));
    }

    [Fact]
    public async Task GroupsAreAddedToAFinishedFolderAndAgreeWithItsNodes()
    {
        Here.Write("results/groups.csv", "mine\n");
        Assert.DoesNotContain("group", (await Here.Run($"{Run} --no-report")).Output.Replace("groups.csv", ""));
        Assert.Contains("was not written by Spreaders", (await Here.Run($"{Run} --group-by role", 2)).Errors);
        File.Delete(Here["results/groups.csv"]);
        var nodes = Here.Read("results/nodes.csv");

        var grouped = await Here.Run($"{Run} --group-by role");

        Assert.Equal(nodes, Here.Read("results/nodes.csv"));
        Assert.Equal(0, (int)Here.Json("results/run.json")["execution"]!["batches"]!);
        Assert.Contains("\"=<b>NUR\" spreads most per member, with 95% confidence", grouped.Output);
        Assert.Matches(@"=<b>NUR .* 2 \(20%\) +2 \(17%\)", grouped.Output);
        Assert.DoesNotContain("<b>NUR", Here.Read("results/report.html"));
        var groups = Here.Csv("results/groups.csv");
        Assert.Equal(["'=<b>NUR", "PAT", "", "'=<b>NUR", "PAT", ""], groups.Select(row => row["group"]));
        var roles = Here.Csv("results/node-attributes.csv").ToDictionary(row => row["node"], row => row["role"]);
        Assert.All(groups, group =>
        {
            var members = Here.Csv("results/nodes.csv")
                .Where(row => row["p"] == group["p"] && roles[row["node"]] == group["group"])
                .ToList();
            var error = Math.Sqrt(members.Sum(row => Math.Pow(Number(row["size_se"]), 2))) / members.Count;
            Assert.Equal(members.Average(row => Number(row["size"])), Number(group["mean"]), 1e-12);
            Assert.Equal(error, Number(group["se"]), 1e-12);
            Assert.Equal(members.Count(row => Number(row["rank"]) <= 10) / 10.0, Number(group["leader_share"]));
        });
        var sweep = GroupText.OfSweep(ResultJson.Read<RunRecord>(Here["results/run.json"])!);
        Assert.Contains("\"=<b>NUR\" spreads most per member at every λ, with 95% confidence", sweep);

        await Here.Run($"{Run} --no-report");
        Assert.DoesNotContain("groups.csv", Here.Entries("results"));
    }

    [Fact]
    public async Task AlikeGroupsAreNotSetApartAndOutliveTheirList()
    {
        Here.Write("halves.csv", "id,a,b,c,half\n" + string.Concat(Enumerable.Range(3, 10).Select(Half)));
        Directory.CreateDirectory(Here["results/.groups.csv.partial"]);
        await Here.Run("run ward.tsv --model sir --p 0.3 --runs 400 --node-list halves.csv --group-by HALF", 1);
        Directory.Delete(Here["results/.groups.csv.partial"]);
        File.Delete(Here["halves.csv"]);

        var resumed = await Here.Run("resume results");

        Assert.Contains("Of the 2 groups by half, these runs cannot tell which spreads most", resumed.Output);
        Assert.All(Here.Csv("results/groups.csv"), row => Assert.Equal("upper_bound", row["error_kind"]));
        Assert.StartsWith("node,half,a,b,c\n", Here.Read("results/node-attributes.csv"));

        static string Half(int node) => $"{node},,,,{(node % 2 == 0 ? "even" : "odd")}\n";
    }

    [Fact]
    public async Task TheoryAloneAndFewRunsClaimNoConfidence()
    {
        var theory = await Here.Run("theory ward.tsv --p 0.1 --theory qmf --group-by role --no-report");
        var few = await Here.Run("run ward.tsv --p 0.1 --runs 20 --group-by role --no-report --out few");

        Assert.Contains("\"=<b>NUR\" spreads most per member by the \"qmf\" theory", theory.Output);
        Assert.All(Here.Csv("results/groups.csv"), row => Assert.Equal(("qmf", ""), (row["source"], row["se"])));
        Assert.Contains("cannot tell which spreads most: some had too few", few.Output);
    }

    [Fact]
    public async Task InfoNamesTheAttributesAndAnUnknownOneIsRefused()
    {
        var info = await Here.Run("info ward.tsv --group-by 3,4");

        Assert.Contains("--group-by role (such as =<b>NUR, PAT)", info.Output);
        Assert.Contains("PAT (9), =<b>NUR (2), (no value) (1)", info.Output);
        await Here.Refuses("run ward.tsv --group-by ward", 2, "names no attribute of the nodes. Give 'role'");
        Assert.False(Directory.Exists(Here["results"]));
    }

    [LongSuite]
    [Fact]
    public async Task ManyGroupsFillTheFileAndFitTheSummaryAndTheLegend()
    {
        Here.Write("ring.txt", string.Concat(Enumerable.Range(0, 200).Select(at => $"{at} {(at + 1) % 200}\n")));
        var wards = Enumerable.Range(1, 199).Select(at => $"{at},<i>ward {at / 2}\n");
        Here.Write("wards.csv", "id,ward\n" + string.Concat(wards));

        var run = await Here.Run("run ring.txt --p 0.3 --runs 100 --node-list wards.csv --group-by ward");

        Assert.Equal(101, Here.Csv("results/groups.csv").Count);
        Assert.InRange(Here.Json("results/run.json")["groups"]!["results"]![0]!["top"]!.AsArray().Count, 13, 23);
        Assert.Matches(@"cannot tell which spreads most: it could be .* or \d+ others", run.Output);
        await using var browser = await Browser.Open(Here["results/report.html"]);
        var legend = await browser.Texts(".picture .legend2text");
        Assert.All(legend[..14], name => Assert.StartsWith("<i>ward", name));
        Assert.Equal(["(86 more)", "(no value)"], legend[14..]);
        var nodes = $"{Picture}.data.find(trace => trace.name === 'nodes')";
        Assert.Equal("#ffffff", await browser.Value<string>($"{nodes}.marker.color[0]"));
        var places = await browser.Value<double[]>($"{nodes}.x");

        await browser.Page.ClickAsync("label:has([value=influence])");

        Assert.InRange(await browser.Value<double>($"{nodes}.marker.color[0]"), 1, 10);
        Assert.Empty(await browser.Texts(".picture .legend2text"));
        Assert.Equal(places, await browser.Value<double[]>($"{nodes}.x"));
    }

    [LongSuite]
    [Fact]
    public async Task GroupsWaitInTheFolderOfADetachedRun()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await Here.Run($"{Run} --group-by role --no-report --detach");
        File.Delete(Here["ward.tsv"]);

        Assert.Contains("\"=<b>NUR\" spreads most", (await Here.Run("resume results")).Output);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
