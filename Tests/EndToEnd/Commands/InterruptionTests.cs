using System.Globalization;
using System.Text.RegularExpressions;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>What can happen to an embedded run.</summary>
[LongSuite]
public sealed partial class InterruptionTests : ScratchTests
{
    private const string StateFile = "results/.spreaders/state.db";

    [Fact]
    public async Task AfterCtrlCAndKillsTheSameCommandCarriesOnWithoutRedoingBatches()
    {
        var first = await UnderWay();
        await Here.Refuses(Workload.Command, 2, "in use by another");
        Assert.Matches(
            @"^Running.*\n\nλ = 0.9: leaders so far by the mean size",
            (await Here.Run("status results")).Output
        );
        first.Signal("INT");
        Assert.Contains("spreaders resume results", (await first.Exit(130)).Errors);
        Assert.StartsWith("Interrupted", (await Here.Run("status results")).Output);
        await Here.Refuses($"{Workload.Command} --seed 2 --quiet", 2, "other parameters");
        var percentDone = PercentDone();

        foreach (var milliseconds in new[] { 300, 1000, 1500, 2000 })
        {
            var next = Here.Start($"{Workload.Command} --threads 1");
            await Task.Delay(milliseconds, TestContext.Current.CancellationToken);
            next.Dispose();
        }

        using var collector = new TraceCollector(Here);
        await Here.Run(Workload.Command);

        await Workload.AssertSameTable(Here);
        var batches = (int)Here.Json("results/run.json")["execution"]!["batches"]!;

        // The batches take equal work, but for a short last one at each of the two values of λ.
        var done = (batches - 2) * percentDone / 100;
        Assert.InRange(done, 4, batches);
        Assert.InRange(collector.Spans.Count(span => span.Name == "batch"), 1, batches - done);
        Assert.Equal(
            ".spreaders.sums centralities.csv distributions.csv nodes.csv report-network.json run.json",
            string.Join(' ', Here.Entries("results"))
        );
    }

    [Fact]
    public async Task ADamagedStateFileIsReportedAndLeftAlone()
    {
        var run = await UnderWay();
        run.Signal("INT");
        await run.Exit(130);
        var bytes = File.ReadAllBytes(Here[StateFile]);
        bytes[bytes.AsSpan().IndexOf("aggregator/"u8) + 60] ^= 1;
        File.WriteAllBytes(Here[StateFile], bytes);

        await Here.Refuses($"{Workload.Command} --quiet", 1, "is damaged");
        Assert.Equal(bytes, File.ReadAllBytes(Here[StateFile]));
        Here.Write(StateFile, "This is no database at all, but it is long enough to have a header.");
        await Here.Refuses("resume results", 1, "is damaged");

        await Here.Run($"{Workload.Command} --overwrite");
        await Workload.AssertSameTable(Here);
    }

    [Fact]
    public async Task AnEmbeddedSiloListensOnNoPortAndCancelDeletesItsCheckpoint()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads /proc.");
        var run = await UnderWay();

        var sockets = Directory
            .GetFiles($"/proc/{run.Id}/fd")
            .Select(file => new FileInfo(file).LinkTarget)
            .ToHashSet();
        var tables = Directory.GetFiles($"/proc/{run.Id}/net", "tcp*").SelectMany(File.ReadLines);
        Assert.Contains(sockets, target => target?.EndsWith("state.db", StringComparison.Ordinal) == true);
        Assert.DoesNotContain(tables, line =>
            sockets.Contains($"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]")
        );

        run.Dispose();
        await Here.Run("cancel results");
        Assert.Empty(Here.Entries("results"));
    }

    [Fact]
    public async Task ADiskThatFillsWhileResultsAreWrittenCostsNothing()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full.");
        const string Run = "run web.txt --runs 10 --no-report --quiet --overwrite";
        await Here.Run(Run);
        var earlier = Here.Read("results/nodes.csv");
        File.CreateSymbolicLink(Here["results/.nodes.csv.partial"], "/dev/full");

        await Here.Refuses($"{Run} --seed 2", 1, "No space left");

        Assert.Equal(earlier, Here.Read("results/nodes.csv"));
        await Here.Run("resume results");
        Assert.Equal(2, (int)Here.Json("results/run.json")["parameters"]!["seed"]!);
    }

    [Fact]
    public async Task ADiskThatFillsDuringTheRunIsReportedAndTheRunCarriesOnLater()
    {
        // A small disk in a mount namespace of the test's own, which vanishes with its shell.
        string[] isolated = [Scratch.Need("unshare"), "--map-root-user", "--mount", "sh", "-c"];
        Directory.CreateDirectory(Here["disk"]);
        Assert.SkipUnless(
            (await Here.Launch([.. isolated, "mount -t tmpfs none disk"]).Exit()).ExitCode == 0,
            "Cannot mount a tmpfs here."
        );
        var run =
            $"'{Scratch.Dotnet}' '{Scratch.Built("spreaders.dll")}' {Workload.Command} --out disk/results --quiet";

        var shell = await Here.Launch([
                .. isolated,
                $"mount -t tmpfs -o size=300k none disk; {run}; echo exit $?; "
                    + $"mount -o remount,size=100m disk && {run} && cp -r disk/results .",
            ])
            .Exit(0);

        Assert.StartsWith("exit 1", shell.Output);
        Assert.Matches("^error: The disk .* is full.*\n$", shell.Errors);
        await Workload.AssertSameTable(Here);
    }

    [GeneratedRegex(@"simulating outbreaks, (\d+)% done")]
    private static partial Regex Done();

    private int PercentDone() =>
        File.Exists(Here["results/.spreaders/progress.txt"])
        && Done().Match(Here.Read("results/.spreaders/progress.txt")) is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;

    private async Task<Child> UnderWay()
    {
        var run = Here.Start($"{Workload.Command} --threads 1");
        await Eventually.Holds(() => run.HasExited || PercentDone() >= 10, () => "the first batches");
        return run;
    }
}
