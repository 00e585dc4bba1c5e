using System.Globalization;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>"choose", from its command line to its files.</summary>
public sealed class ChooseTests : InProcessTests
{
    private const string Small = "--budget 20000 --no-report";

    public static TheoryData<string, Epidemic, ChoiceOptions> Questions =>
        new()
        {
            {
                "--to protect --count 3 --p 0.3 --back-to-back --max-steps 20 --seed 5 --tolerance 5%",
                new Epidemic(0.3) { BackToBack = true },
                new ChoiceOptions { Goal = Goal.Protect, Count = 3, MaxSteps = 20, Seed = 5, Tolerance = 0.05 }
            },
            {
                "--to watch --count 2 --p 0.2 --model sir --recovery 1/2 --major 4",
                new Epidemic(0.2) { Model = Model.Sir, Recovery = 0.5 },
                new ChoiceOptions { Goal = Goal.Watch, Count = 2, Major = 4 }
            },
            {
                "--to SPREAD --count 25% --p 0.2 --continuous",
                new Epidemic(0.2) { Continuous = true },
                new ChoiceOptions { Goal = Goal.Spread, Count = 4 }
            },
        };

    [Theory]
    [MemberData(nameof(Questions), DisableDiscoveryEnumeration = true)]
    public async Task TheTableHasTheLibrarysNodesAndNumbers(string question, Epidemic epidemic, ChoiceOptions options)
    {
        await Here.Run($"choose web.txt {question} {Small}");

        var network = NetworkFile.Read(Here["web.txt"]).Network;
        var stop = TestContext.Current.CancellationToken;
        var chosen = Choice.Run(network, epidemic, options with { Budget = 20_000 }, 1, null, stop).Chosen!;
        var rows = Here.Csv("choice/chosen.csv");
        var infections = double.Parse(rows[^1]["infections"], CultureInfo.InvariantCulture);
        Assert.Equal(["", .. chosen.Nodes.Select(network.Label)], rows.Select(row => row["node"]));
        Assert.Equal(chosen.Infections.Value, infections);
        Assert.Equal(["choice.json", "chosen.csv", "report-network.json", "rivals.csv"], Here.Entries("choice"));
    }

    [Fact]
    public async Task TheRecordedCommandGivesTheSameBytesOnOtherThreadsAndTakesMoreBudget()
    {
        Here.Write("mine.txt", "0\n1\n");
        Here.Write("staff.txt", "9\n3\n4\n5\n6\n7\n8\n");

        var first = await Here.Run(
            $"choose web.txt --to protect --count 25% --among staff.txt --set mine.txt --max-steps 20 "
                + $"--lambda 0.9,1.5 {Small} --threads 3"
        );

        Assert.Contains("--count 25% of the 7 nodes that may be chosen comes to 2 nodes.", first.Errors);
        using var folder = new ResultFolder(Here["choice"]);
        var record = (ChoiceRecord)folder.ReadAnyRecord()!;
        Assert.Equal([0.9, 1.5], record.Results.Select(point => point.Lambda));
        Assert.Equal(new NodeListRecord("staff.txt", 7), record.Among);
        Assert.Equal([new NodeListRecord("mine.txt", 2)], record.Sets);
        Assert.All(record.Results, point => Assert.Empty(point.Chosen!.Nodes.Except(Here.Read("staff.txt").Split())));
        Assert.False(Here.Json("choice/choice.json")["parameters"]!.AsObject().ContainsKey("theories"));

        await Here.Run($"{Arguments(record.Command)} --threads 1 --no-report --out again");
        Assert.Equal(Here.Read("choice/chosen.csv"), Here.Read("again/chosen.csv"));
        Assert.Equal(Here.Read("choice/rivals.csv"), Here.Read("again/rivals.csv"));

        await Here.Run(Arguments(ChoiceCommandText.WithBudget(record, 30_000, "again")));
        Assert.DoesNotContain("report.html", Here.Entries("again"));
        Assert.Equal(record.Command.Replace("20000", "30000"), (string?)Here.Json("again/choice.json")["command"]);
    }

    [Theory]
    [InlineData("--count 8", "Fewer nodes do better: starting from node")]
    [InlineData("--count 2 --max-steps 1", "The cut-off of 1 step ends outbreaks before")]
    public async Task AnOddResultOfSpreadingIsGivenItsTrueCause(string options, string cause)
    {
        Here.Write("star.txt", string.Concat(Enumerable.Range(1, 7).Select(leaf => $"0 {leaf}\n")));

        var summary = (await Here.Run($"choose star.txt --to spread --p 0.9 {options} {Small}")).Output;

        Assert.Contains(cause, summary);
        Assert.DoesNotContain("Nothing spreads", summary);
    }

    [Fact]
    public async Task ADoubtAboutTheNetworkIsShownOnce()
    {
        Here.Write("odd.csv", "from,to\nann,007\n007,7\n7,bob\n");

        var first = await Here.Run($"choose odd.csv --to watch --count 1 --p 0.2 {Small}");
        var again = await Here.Run("resume choice");

        Assert.Matches("warning: .*'007'", first.Errors);
        Assert.DoesNotContain("Warning: ", first.Output);
        Assert.Matches("Warning: .*'007'", again.Output);
    }

    [Fact]
    public async Task WithNoCountOnlyTheGivenSetsAreJudged()
    {
        Here.Write("a.txt", "0\n1\n");
        Here.Write("b.txt", "5\n");

        await Here.Run($"choose web.txt --to spread --model sir --p 0 --set a.txt --set b.txt {Small}");

        // Where nothing is transmitted, an outbreak is its seeds.
        var point = Here.Json("choice/choice.json")["results"]![0]!;
        Assert.Null(point["chosen"]);
        Assert.Empty(point["rivals"]!.AsArray());
        Assert.Equal([2, 1], point["own_sets"]!.AsArray().Select(set => (double)set!["infections"]!["value"]!));
    }

    [Theory]
    [InlineData("--count 2", "--to is missing. Say what the nodes are for: protect (")]
    [InlineData("--to vaccinate --count 2", "--to is 'vaccinate'. Say what")]
    [InlineData("--to 1 --count 2", "--to is '1'")]
    [InlineData("--to watch", "Give --count")]
    [InlineData("--to watch --count 0", "--count is '0'")]
    [InlineData("--to watch --count 0.05", "such as 5%")]
    [InlineData("--to watch --count 0%", "--count is '0%'")]
    [InlineData("--to watch --count 101%", "--count is '101%'")]
    [InlineData("--to watch --count 17", "--count is 17, but the network has only 16 nodes.")]
    [InlineData("--to watch --count 1e20", "the network has only 16 nodes.")]
    [InlineData("--to watch --count 3 --among two.txt", "--count is 3, but --among two.txt allows only 2 nodes.")]
    [InlineData("--to watch --set two.txt --among two.txt", "with no --count none are")]
    [InlineData("--to watch --set absent.txt", "absent.txt")]
    [InlineData("--to watch --set unknown.txt", "nobody")]
    [InlineData("--to watch --set twice.txt", "twice.txt")]
    [InlineData("--to watch --count 2 --among role=NUR", "role")]
    [InlineData("--to watch --count 2 --runs 10", "'--runs' is not a command, option or argument here")]
    [InlineData("--to watch --count 2 --theory none", "'--theory' is not a command, option or argument here")]
    [InlineData("--to watch --count 2 --immune two.txt", "'--immune' is not a command, option or argument here")]
    [InlineData("--to watch --count 2 --major 3", "Add --model sir")]
    [InlineData("--to watch --count 2 --lambda 1 --p 0.1", "not both")]
    [InlineData("--to watch --count 2 --lambda 1,99.5", "99.5")]
    [InlineData("--to watch --count 2 --detach", "--detach needs --cluster")]
    public async Task BadInputIsNamedAndLeavesNothingBehind(string options, string cause)
    {
        Here.Write("two.txt", "0\n1\n");
        Here.Write("unknown.txt", "0\nnobody\n");
        Here.Write("twice.txt", "3\n4\n3\n");

        await Here.Refuses($"choose web.txt {options} --quiet", 2, cause);

        Assert.False(Directory.Exists(Here["choice"]));
    }

    [Fact]
    public Task TooManySetsAreRefusedBeforeAnyIsRead()
    {
        var sets = string.Concat(Enumerable.Repeat(" --set absent.txt", ChoiceOptions.MostSets + 1));
        return Here.Refuses($"choose web.txt --to watch{sets}", 2, $"at most {ChoiceOptions.MostSets} sets");
    }

    private static string Arguments(string command) => command["spreaders ".Length..];
}
