namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>A choice of nodes gives the same bytes on a cluster, and after faults.</summary>
[LongSuite]
public sealed class ChoosingTests : ScratchTests
{
    /// <summary>It takes some seconds, so that a fault finds it under way.</summary>
    private const string Command =
        "choose web.txt --to protect --count 4 --lambda 1.5,2 --among few.txt --set mine.txt --budget 1e8 --no-report";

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
        await cluster.Grains();
        await Here.Run($"{Command} --detach");
        var run = await cluster.RunOf("choice");
        await Eventually.Holds(async () => (await run.Status(TimeSpan.Zero)).BatchesDone > 0, () => "a job");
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

        await Here.Run($"{Command.Replace("1e8", "1e12")} --detach --out long");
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
        using var collector = new TraceCollector(Here);
        Here.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "20";
        int JobsBegun() => collector.Spans.Count(span => span.Name == "choice job");
        Task Reaches(Child run, int jobs) => Eventually.Holds(() => run.HasExited || JobsBegun() >= jobs, () => "jobs");

        var first = Here.Start($"{Command} --threads 1");
        await Reaches(first, jobs: 10);
        first.Signal("INT");
        Assert.Contains("spreaders resume choice", (await first.Exit(130)).Errors);
        Assert.StartsWith("Interrupted: ", (await Here.Run("status choice")).Output);
        await Here.Refuses("run web.txt --out choice --quiet", 2, "holds an unfinished choice of nodes");

        var second = Here.Start($"{Command} --threads 1");
        await second.Prints("Carrying on with the unfinished choice");
        await Reaches(second, jobs: JobsBegun() + 5);
        second.Signal("KILL");
        await second.Exit();

        string[] input = ["web.txt", "few.txt", "mine.txt"];
        Array.ForEach(input, file => File.Delete(Here[file]));
        await Here.Run("resume choice");

        Assert.Equal(await Undisturbed.Value, Tables(Here));
        var jobs = (int)Here.Json("choice/choice.json")["execution"]!["batches"]!;

        // One thread has two jobs under way, and so each of the two faults may have cut two short.
        Assert.InRange(JobsBegun(), jobs / 2, jobs + 4);
        Assert.Contains(collector.Spans, span => span.Name == "choose");
        Assert.Contains("spreaders.infections", collector.Metrics);
        Assert.Equal(["choice.json", "chosen.csv", "report-network.json", "rivals.csv"], Here.Entries("choice"));
    }

    private static void WriteInput(Scratch scratch)
    {
        Workload.WriteNetwork(scratch);
        scratch.Write("few.txt", string.Join('\n', Enumerable.Range(1, 15)));
        scratch.Write("mine.txt", "0\n8\n");
    }

    private static string Tables(Scratch scratch) =>
        scratch.Read("choice/chosen.csv") + scratch.Read("choice/rivals.csv");
}
