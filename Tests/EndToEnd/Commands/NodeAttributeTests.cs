namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>A node list's attributes, from the command line to the summary, the files and the report.</summary>
public sealed class NodeAttributeTests : InProcessTests
{
    private const string Run = "run star.csv --p 0.4 --runs 50 --max-steps 20 --theory none --node-list staff.csv";

    public NodeAttributeTests()
    {
        Here.Write("star.csv", "from,to\nhub,a\nhub,b\nhub,c\n");
        Here.Write("staff.csv", "id,role,\"=w,d\"\nhub,<b>nurse,=1+1\na,\e[2Jcook,East\nb,cook,\nalone,clerk,West\n");
    }

    [Fact]
    public async Task AttributesOutliveTheirFileAndStayText()
    {
        Directory.CreateDirectory(Here["results/.node-attributes.csv.partial"]);
        await Here.Run(Run, 1);
        Directory.Delete(Here["results/.node-attributes.csv.partial"]);
        File.Delete(Here["staff.csv"]);

        var resumed = await Here.Run("resume results");

        Assert.Matches(@"hub +<b>nurse +=1\+1", resumed.Output);
        Assert.Contains(@"\u001B[2Jcook", resumed.Output);
        Assert.Equal(
            "node,role,\"'=w,d\"\na,\e[2Jcook,East\nalone,clerk,West\nb,cook,\nc,,\nhub,<b>nurse,'=1+1\n",
            Here.Read("results/node-attributes.csv")
        );
        Assert.Contains("--node-list staff.csv", (string)Here.Json("results/run.json")["command"]!);
        File.Delete(Here["results/report.html"]);
        await Here.Run("report results");
        Assert.Equal(3, Here.Read("results/report.html").Split("&lt;b&gt;nurse").Length);
        Assert.DoesNotContain("<b>nurse", Here.Read("results/report.html"));
    }

    [LongSuite]
    [Fact]
    public async Task AttributesWaitInTheFolderOfADetachedRun()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await Here.Run($"{Run} --no-report --detach");
        File.Delete(Here["staff.csv"]);

        Assert.Contains("<b>nurse", (await Here.Run("resume results")).Output);

        Assert.Contains("alone,clerk,West", Here.Read("results/node-attributes.csv"));
    }

    [Fact]
    public async Task ChangedAttributesReplaceOursAndNeverTheUsers()
    {
        Here.Write("mine/node-attributes.csv", "node,role\n");
        Assert.Contains("was not written by Spreaders", (await Here.Run($"{Run} --out mine", 2)).Errors);
        await Here.Run($"{Run} --no-report");
        var nodes = Here.Read("results/nodes.csv");
        Here.Write("staff.csv", Here.Read("staff.csv").Replace("nurse", "medic", StringComparison.Ordinal));

        Assert.Contains("medic", (await Here.Run($"{Run} --no-report")).Output);

        Assert.Equal(nodes, Here.Read("results/nodes.csv"));
        await Here.Run("theory star.csv --no-report --overwrite");
        Assert.DoesNotContain("node-attributes.csv", Here.Entries("results"));
    }
}
