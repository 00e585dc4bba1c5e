using System.Text.Json.Nodes;

namespace Spreaders.Tests.EndToEnd.Commands;

public sealed class ReadingOptionTests : InProcessTests
{
    [Fact]
    public async Task InfoDescribesAWeightedDirectedCycleWithATail()
    {
        var info = await Info("--directed --weight n", "from,to,km,n\na,b,1,2\nb,a,1,8\nb,c,1,5\n");
        var p = (double)info["threshold_quenched"]!;

        Assert.Equal((3, 15, 13), ((int)info["edges"]!, (int)info["total_weight"]!, (int)info["strength_max"]!));
        Assert.Equal((2, 2), ((int)info["components"]!, (int)info["largest_component"]!));
        Assert.Equal(4, (double)info["lambda_max"]!, 1e-9);
        Assert.Equal(1, (1 - Math.Pow(1 - p, 2)) * (1 - Math.Pow(1 - p, 8)), 1e-9);
        Assert.Equal("4", (string?)info["read"]!["weight"]);
    }

    [Fact]
    public async Task AnAcyclicNetworkHasNoThreshold()
    {
        var info = await Info("--directed", "a b\nb c\n");

        Assert.Equal(0, (double)info["lambda_max"]!);
        Assert.Null(info["threshold_quenched"]);
        Assert.Null(info["threshold_annealed"]);
    }

    [Fact]
    public async Task ABadWeightGetsOneLineAndExitTwo()
    {
        var refusal = await Here.Start("info - --weighted", "a b 1\nb c -2\n").Exit(2);

        Assert.Matches(@"\A[^\n]*line 2: the weight '-2'[^\n]*\n\z", refusal.Errors);
    }

    [Fact]
    public async Task InfoListsDoubtsFirstEdgesAndHubs()
    {
        const string Text = "from,to\n5,-1\n4,-1\n3,-1\n4,3\n";
        var (doubted, settled) = (await Info("--weighted", Text), await Info("--missing=-1", Text));

        Assert.Contains("--missing=-1", (string?)Assert.Single(doubted["doubts"]!.AsArray()));
        Assert.Equal("5 -1", $"{doubted["first_edges"]![0]!["from"]} {doubted["first_edges"]![0]!["to"]}");
        Assert.Equal("-1 3", $"{doubted["highest_degrees"]![0]!["node"]} {doubted["highest_degrees"]![0]!["degree"]}");
        Assert.Empty(settled["doubts"]!.AsArray());
    }

    [Fact]
    public async Task AQuietRunShowsADoubtEverywhere()
    {
        var run = await Here.Start("run - --quiet --runs 20 --lambda 0.5 --out doubted", "1 2 1\n1 3 0\n2 3 1\n3 4 0\n")
            .Exit(0);

        Assert.Matches("warning: .*--weight 3", run.Errors);
        Assert.Matches("Warning: .*--weight 3", run.Output);
        Assert.Contains("--weight 3", (string?)JsonNode.Parse(Here.Read("doubted/run.json"))!["doubts"]![0]);
        Assert.Matches("class=\"warning\">[^<]*--weight 3", Here.Read("doubted/report.html"));
    }

    private async Task<JsonNode> Info(string options, string text) =>
        JsonNode.Parse((await Here.Start($"info - --json {options}", text).Exit(0)).Output)!;
}
