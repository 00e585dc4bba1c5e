using System.Globalization;
using System.Text.RegularExpressions;
using Spreaders.Client.Results;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A choice of nodes gives the same bytes on a cluster, and after faults.</summary>
[LongSuite]
public sealed partial class ChoosingTests : ScratchTests
{
    /// <summary>It takes some seconds, so that a fault finds it under way.</summary>
    private const string Command =
        "choose web.txt --to protect --count 4 --lambda 1.5,2 --among among.txt --set mine.txt --budget 5e7 --no-report";

    private static readonly Lazy<Task<string>> Undisturbed = new(async () =>
    {
        using var scratch = new Scratch();
        WriteInput(scratch);
        await scratch.Run(Command);
        return Tables(scratch);
    });

    public ChoosingTests() => WriteInput(Here);

    [Fact]
    public async Task TwoSilosGiveTheSameBytesThroughLossesAndLeaveNothingBehind()
    {
        await using var cluster = await LocalCluster.Start(Here, 2, "--keep-networks 4");
        await Here.Run($"{Command} --detach");
        var run = await cluster.UnderWay("choice");
        cluster.Silos.Values.First().Signal("TERM");
        await cluster.AddSilos(1);
        await Eventually.Holds(async () => !(await run.Status(TimeSpan.FromSeconds(1))).IsGoing, () => "the end");
        Assert.StartsWith("Done on the cluster", (await Here.Run("status choice")).Output);

        var stored = await cluster.Stored();
        string[] kinds = ["/result/", "/lists/", "choice-job/"];
        var lost = kinds.Select(kind => stored.First(key => key.Contains(kind, StringComparison.Ordinal)));
        Assert.Equal(kinds.Length, (int)await cluster.Command($"DEL {string.Join(' ', lost)}"));
        var collected = await Here.Run("resume choice");

        Assert.Contains("The store has lost a part of the results", collected.Errors);
        Assert.Equal(await Undisturbed.Value, Tables(Here));

        await Here.Run($"{Command.Replace("5e7", "1e12")} --detach --out long");
        var status = (await Here.Run("status long")).Output;
        Assert.Matches(@"^Running: trying the usual rules.*% done\.\n$", status);
        await Here.Run("cancel long");
        await Eventually.Holds(
            async () => (await cluster.Stored()).Count == 0,
            () => $"Redis to empty: {string.Join(' ', cluster.Stored().Result)}"
        );
    }

    [Fact]
    public async Task AfterCtrlCAndAKillItCarriesOnWithNoInputFilesAndRepeatsNoFinishedJob()
    {
        var first = Here.Start($"{Command} --threads 1");
        await Reaches(first, percent: 5);
        first.Signal("INT");
        Assert.Contains("spreaders resume choice", (await first.Exit(130)).Errors);
        Assert.Matches(@"^Interrupted: .*% done\. Carry on", (await Here.Run("status choice")).Output);
        await Here.Refuses("run web.txt --out choice --quiet", 2, "holds an unfinished choice of nodes");

        var second = Here.Start($"{Command} --threads 1");
        await second.Prints("Carrying on with the unfinished choice");
        await Reaches(second, percent: 20);
        second.Dispose();

        string[] input = ["web.txt", "among.txt", "mine.txt"];
        Array.ForEach(input, file => File.Delete(Here[file]));
        using var collector = new TraceCollector(Here);
        await Here.Run("resume choice");

        Assert.Equal(await Undisturbed.Value, Tables(Here));
        var jobs = (int)Here.Json("choice/choice.json")["execution"]!["batches"]!;
        Assert.InRange(collector.Spans.Count(span => span.Name == "choice job"), 1, jobs - 1);
        Assert.Contains(collector.Spans, span => span.Name == "choose");
        Assert.Contains("spreaders.infections", collector.Metrics);
        Assert.Equal(["choice.json", "chosen.csv", "report-network.json", "rivals.csv"], Here.Entries("choice"));
    }

    private static void WriteInput(Scratch scratch)
    {
        Workload.WriteNetwork(scratch);
        scratch.Write("among.txt", string.Join('\n', Enumerable.Range(1, 15)));
        scratch.Write("mine.txt", "0\n8\n");
    }

    private static string Tables(Scratch scratch) => scratch.Read("choice/chosen.csv") + scratch.Read("choice/rivals.csv");

    [GeneratedRegex(@"(\d+)% done")]
    private static partial Regex Percent();

    private Task Reaches(Child run, int percent) =>
        Eventually.Holds(() => run.HasExited || PercentDone() >= percent, () => $"{percent}% to be done");

    private int PercentDone() =>
        Percent().Match(new Checkpoint(Here["choice"]).ReadProgress() ?? "") is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;
}
