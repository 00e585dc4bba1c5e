using System.CommandLine;
using Spreaders.Client.Commands;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;

namespace Spreaders.Tests.EndToEnd.Options;

public sealed class SweepDefaultsTests : InProcessTests
{
    private const string Sweep = "--lambda 0.5:0.9:0.1";

    public SweepDefaultsTests() =>
        Here.Write("path.txt", string.Concat(Enumerable.Range(0, 1000).Select(node => $"{node} {node + 1}\n")));

    [Theory]
    [InlineData("path.txt", Sweep, 100, null)]
    [InlineData("path.txt", "--p 0.1,0.2,0.3,0.4,0.5", 100, null)]
    [InlineData("path.txt", "--p 0.1:0.5:0.1 --model sir", 1000, null)]
    [InlineData("web.txt", Sweep, 1000, null)]
    [InlineData("path.txt", "--lambda 0.5:0.8:0.1", 1000, 10)]
    [InlineData("path.txt", $"{Sweep} --top 10", 1000, 10)]
    [InlineData("path.txt", $"{Sweep} --tolerance 0.01", 1000, 10)]
    [InlineData("path.txt", $"{Sweep} --budget 1e6", 1000, 10)]
    [InlineData("path.txt", $"{Sweep} --runs 300", 300, null)]
    public void ASweepSettlesPlacesOnlyIfAskedAndItsCommandRepeatsIt(string file, string options, long runs, int? top)
    {
        var run = Load(file, options).Run;

        Assert.Equal((runs, top), (run.Parameters.Options!.Runs, run.Parameters.Options.Top));
        Assert.Equal(runs, run.Parameters.Runs);
        var repeated = run.Command[(run.Command.IndexOf(" --", StringComparison.Ordinal) + 1)..];
        Assert.True(run.IsSameRunAs(Load(file, repeated).Run));
    }

    [LongSuite]
    [Fact]
    public async Task ASweepSimulatesJustWhatAHundredRunsDo()
    {
        const string Run = $"run path.txt {Sweep} --theory none --no-report";

        await Here.Run($"{Run} --out default");
        await Here.Run($"{Run} --runs 100 --out given");

        Assert.Equal(Here.Read("given/nodes.csv"), Here.Read("default/nodes.csv"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheCommandOfAnEarlierReleasesSweepStillNamesThatRun(int release)
    {
        var earlier = Load("path.txt", release == 1 ? $"{Sweep} --runs 1000 --plain" : $"{Sweep} --top 10").Run with
        {
            KernelVersion = release,
        };
        var (asked, order) = Load("path.txt", Sweep);

        Assert.Equal(FolderDecision.Keep, new FolderContents(null, earlier).Decide(asked, order, onCluster: false));
        Assert.False(earlier.IsSameRunAs(Load("path.txt", $"{Sweep} --runs 100").Run));
    }

    private (RunRecord Run, RunOrder Order) Load(string file, string options)
    {
        var command = new Command("run");
        var arguments = new OrderArguments(command, simulate: true);
        var order = arguments.Read(new RootCommand { command }.Parse(["run", Here[file], .. options.Split(' ')])).Order;
        return (LoadedNetwork.For(order, new Notices(quiet: true)).Run, order);
    }
}
