using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Tests.EndToEnd.Runs;

public sealed class FolderDecisionTests
{
    private static readonly RunRecord Asked = new()
    {
        Command = "the command",
        Parameters = new RunParameters
        {
            P = [0.1],
            Runs = 1000,
            MaxSteps = 300,
            Theories = [],
        },
        Network = new NetworkRecord("web.txt", "hash", null),
        Nodes = 2,
        Edges = 1,
        LambdaMax = 1,
        ThresholdAnnealed = 1,
        Timings = new Timings(0, 0, 0),
        Notes = [],
    };

    // The last three columns are the decisions with no flag, with --overwrite, and as "reproduce --overwrite" orders.
    [Theory]
    [InlineData("nothing", "same", false, "start", "start", "start")]
    [InlineData("nothing", "same", true, "start", "start", "start")]
    [InlineData("embedded", "same", false, "carry on", "carry on", "carry on")]
    [InlineData("embedded", "same", true, "refuse", "replace", "replace")]
    [InlineData("embedded", "parameters", false, "refuse", "replace", "replace")]
    [InlineData("embedded", "network", true, "refuse", "replace", "replace")]
    [InlineData("cluster", "same", false, "carry on", "carry on", "carry on")]
    [InlineData("cluster", "same", true, "carry on", "carry on", "carry on")]
    [InlineData("cluster", "parameters", true, "refuse", "replace", "replace")]
    [InlineData("cluster", "network", false, "refuse", "replace", "replace")]
    [InlineData("finished", "same", false, "keep", "start", "keep")]
    [InlineData("finished", "same", true, "keep", "start", "keep")]
    [InlineData("finished", "parameters", false, "refuse", "start", "start")]
    [InlineData("finished", "network", false, "refuse", "start", "start")]
    [InlineData("finished", "fewer runs", false, "build on", "start", "start")]
    [InlineData("finished", "fewer runs", true, "build on", "start", "start")]
    [InlineData("finished", "top", false, "build on", "start", "start")]
    [InlineData("finished", "budget", false, "build on", "start", "start")]
    [InlineData("finished", "measure", false, "build on", "start", "start")]
    [InlineData("finished", "more runs", false, "refuse", "start", "start")]
    [InlineData("finished", "seed", false, "refuse", "start", "start")]
    [InlineData("finished", "guide", false, "refuse", "start", "start")]
    [InlineData("finished", "fewer runs in release 1", false, "refuse", "start", "start")]
    [InlineData("embedded", "fewer runs", false, "refuse", "replace", "replace")]
    [InlineData("files missing", "same", false, "build on", "start", "build on")]
    [InlineData("files missing", "release 1", false, "start", "start", "start")]
    [InlineData("finished", "groups", false, "build on", "start", "start")]
    [InlineData("files missing", "parameters", false, "refuse", "start", "start")]
    public void FollowsTheFolderAndTheFlags(
        string holds,
        string difference,
        bool onCluster,
        string plain,
        string overwriting,
        string reproducing
    )
    {
        var contents = Folder(holds, difference);
        string Decide(bool overwrite, bool keepIfSame)
        {
            try
            {
                return contents.Decide(Asked, Order(overwrite, keepIfSame), onCluster) switch
                {
                    FolderDecision.Start => contents.Unfinished is null ? "start" : "replace",
                    FolderDecision.CarryOn => "carry on",
                    FolderDecision.BuildOn => "build on",
                    FolderDecision.Keep => "keep",
                    var other => $"{other}",
                };
            }
            catch (InvalidInputException)
            {
                return "refuse";
            }
        }

        Assert.Equal(
            [plain, plain, overwriting, reproducing],
            [Decide(false, false), Decide(false, true), Decide(true, false), Decide(true, true)]
        );
    }

    [Theory]
    [InlineData("embedded", "same", "out holds this run, unfinished, from outside any cluster.", "resume out")]
    [InlineData("cluster", "parameters", "out holds an unfinished run with other parameters (earlier)", "or cancel")]
    [InlineData("finished", "network", "out holds a run on another network (earlier)", "keep it")]
    public void ARefusalNamesTheCauseAndARemedy(string holds, string difference, string cause, string remedy)
    {
        var contents = Folder(holds, difference);

        var reason = Assert
            .Throws<InvalidInputException>(() => contents.Decide(Asked, Order(false, false), onCluster: true))
            .Message;
        Assert.StartsWith(cause, reason);
        Assert.Contains(remedy, reason);
        Assert.Contains("--overwrite", reason);
    }

    [Fact]
    public void ARunGivenByLambdaIsTheSameIfOnlyItsPMoved()
    {
        static RunRecord At(double lambda, double p) =>
            Asked with
            {
                Parameters = Asked.Parameters with { Lambda = [lambda], P = [p] },
            };
        var earlier = At(1.5, 0.75) with { KernelVersion = 1 };

        Assert.True(earlier.IsSameRunAs(At(1.5, 0.7500000001)));
        Assert.False(earlier.IsSameRunAs(At(1.5000000002, 0.75)));
    }

    private static RunOrder Order(bool overwrite, bool keepIfSame) =>
        new(GeneratedSource.Papers, Asked.Parameters, "out") { Overwrite = overwrite, KeepIfSame = keepIfSame };

    private static FolderContents Folder(string holds, string difference)
    {
        // The file's name and the command differ in every case, and must not count.
        var run = Asked with
        {
            Command = "earlier",
            Network = new NetworkRecord("moved.txt", difference == "network" ? "other" : "hash", null),
            KernelVersion = difference is "release 1" or "fewer runs in release 1" ? 1 : Asked.KernelVersion,
            Groups = difference == "groups" ? new GroupsRecord("role", 2, 0) : null,
            Parameters = difference switch
            {
                "parameters" => Asked.Parameters with { P = [0.2] },
                "fewer runs" or "fewer runs in release 1" => Asked.Parameters with { Runs = 100 },
                "more runs" => Asked.Parameters with { Runs = 2000 },
                "top" => Asked.Parameters with { Top = 3 },
                "budget" => Asked.Parameters with { Top = 10, Budget = 5 },
                "measure" => Asked.Parameters with { RankBy = RankBy.Duration },
                "seed" => Asked.Parameters with { Seed = 2 },
                "guide" => Asked.Parameters with { Guided = true },
                _ => Asked.Parameters,
            },
        };
        return holds switch
        {
            "nothing" => new FolderContents(null),
            "embedded" => new FolderContents(new Ticket(Guid.Empty, null, true, run)),
            "cluster" => new FolderContents(new Ticket(Guid.Empty, "127.0.0.1:6379", true, run)),
            _ => new FolderContents(null, run, holds == "finished" ? null : "nodes.csv is missing."),
        };
    }
}
