namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Every process, with its guide and its rounds, gives the same bytes wherever it runs.</summary>
[LongSuite]
public sealed class ProcessTests : ScratchTests
{
    private static readonly string[] Processes =
    [
        "--budget 1e7",
        "--weighted --directed --recovery 0.5 --budget 3e6",
        "--weighted --continuous --budget 3e6",
        "--model sir --weighted --directed --continuous --budget 3e6",
    ];

    [Fact]
    public async Task OnTwoSilosAndWithoutVectorUnits()
    {
        WriteNetwork();
        foreach (var (index, process) in Processes.Index())
        {
            await Here.Run(Command(process, $"wide{index}"));
            Here.Variables["DOTNET_EnableAVX2"] = "0";
            await Here.Run(Command(process, $"narrow{index}") + " --threads 1");
            Here.Variables.Remove("DOTNET_EnableAVX2");
        }

        await using var cluster = await LocalCluster.Start(Here, 2);
        foreach (var (index, process) in Processes.Index())
        {
            await Here.Run(Command(process, $"silos{index}"));

            var expected = Here.Read($"wide{index}/nodes.csv");
            Assert.Contains(Here.Json($"wide{index}/run.json")["results"]!.AsArray(), point =>
                (int)point!["settling"]!["rounds"]! > 0
            );
            Assert.Equal(expected, Here.Read($"narrow{index}/nodes.csv"));
            Assert.Equal(expected, Here.Read($"silos{index}/nodes.csv"));
        }
    }

    [Theory]
    [InlineData("--weighted --directed --recovery 0.5 --tolerance 1e-4 --budget 8e7")]
    [InlineData("--model sir --tolerance 1e-4 --budget 8e7")]
    public async Task AfterAKillInALaterRound(string process)
    {
        const string Progress = "killed/.spreaders/progress.txt";
        WriteNetwork();
        await Here.Run(Command(process, "whole"));

        using (Here.Start(Command(process, "killed") + " --threads 1"))
        {
            await Eventually.Holds(
                () => File.Exists(Here[Progress]) && Here.Read(Progress).Contains("settling the leaders"),
                () => "a round of contenders"
            );
        }

        await Here.Run("resume killed");

        Assert.Equal(Here.Read("whole/nodes.csv"), Here.Read("killed/nodes.csv"));
    }

    [Fact]
    public async Task SamplesThatSpanShardsGiveTheLibrarysNumbers()
    {
        var network = Core.Networks.ConfigurationModel.Generate(9000, 2.25);
        await Here.Run("generate --nodes 9000 --gamma 2.25 --out large.txt");

        await Here.Run("run large.txt --model sir --p 0.06 --runs 250 --theory none --no-report");

        var epidemic = new Core.Epidemics.Epidemic(0.06) { Model = Core.Epidemics.Model.Sir };
        var result = Core.Avalanches.Simulation.Run(
            network,
            epidemic,
            new() { Runs = 250 },
            cancellation: TestContext.Current.CancellationToken
        );
        Assert.Equal(
            result.Rank().Select(node => (network.Label(node), $"{result.Nodes[node].Size.Value}")),
            Here.Csv("results/nodes.csv").Select(row => (row["node"], row["size"]))
        );
    }

    private static string Command(string process, string folder) =>
        $"run net.txt --lambda 0.9,1.6 --theory none --no-report {process} --out {folder}"
        + (process.Contains("sir", StringComparison.Ordinal) ? "" : " --max-steps 30");

    private void WriteNetwork()
    {
        var random = new Random(1);
        int Node() => (int)(150 * random.NextDouble() * random.NextDouble());
        Here.Write(
            "net.txt",
            "source target weight\n"
                + string.Concat(Enumerable.Range(0, 900).Select(_ => $"{Node()} {Node()} {random.Next(1, 6)}\n"))
        );
    }
}
