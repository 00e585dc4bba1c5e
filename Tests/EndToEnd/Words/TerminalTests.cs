using System.Text.RegularExpressions;
using Spreaders.Client.Terminal;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class TerminalTests : ScratchTests
{
    [LongSuite]
    [Fact]
    public async Task ANarrowTerminalShowsEveryNumberOfThePipedOutputWhole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The pseudo-terminal is that of util-linux's script.");
        const string Run = "run web.txt --lambda 0.9 --runs 200 --theory qmf --no-report";
        Here.Write("scores.csv", string.Concat(Enumerable.Range(0, 14).Select(node => $"{node},{node % 5}.5\n")));
        string[] commands = [Run, "info web.txt", "compare results scores.csv"];
        var program = $"'{Scratch.Dotnet}' '{Scratch.Built("spreaders.dll")}'";
        var line = string.Join(" && ", commands.Select(command => $"{program} {command}"));
        Here.Variables["TERM"] = "xterm";

        var piped = await Here.Launch(["sh", "-c", $"({line}) 2>&1"]).Exit(0);

        Assert.Contains(piped.Output.Split('\n'), row => row.Length > 120);
        foreach (var width in new[] { 40, 60 })
        {
            string[] terminal = [Scratch.Need("script"), "-qec", $"stty cols {width} rows 50 && {line}", "/dev/null"];
            var shown = Regex.Replace((await Here.Launch(terminal).Exit(0)).Output, @"\e(\[[0-9;?]*[a-zA-Z]|[=>])", "");
            var rows = shown.Split('\n').SelectMany(row => row.Chunk(width)).Select(row => new string(row));

            // A table in several blocks repeats its ranks, so only numbers with a point are counted.
            static IEnumerable<string> Decimals(IEnumerable<string> lines) =>
                lines.SelectMany(text => Regex.Matches(text, @"\d+\.\d+")).Select(one => one.Value).Order();
            Assert.Equal(Decimals([piped.Output]), Decimals(rows));
            Assert.StartsWith("spreaders run", Assert.Single(shown.Split('\n'), row => row.Length > width));
        }
    }

    [Fact]
    public void ACommandBreaksBetweenWordsAndStaysOneLine()
    {
        var fitted = TerminalLayout.Command("  spreaders run 'my  net.txt' --budget 40000000 --p 0.125", 20);

        Assert.Equal(
            ["spreaders run", "'my  net.txt'", "--budget 40000000", "--p 0.125"],
            fitted.Chunk(20).Select(row => new string(row).TrimEnd())
        );
    }

    [Fact]
    public async Task GenerateWritesTheEdgesAloneToStandardOutput()
    {
        const string Generate = "generate --nodes 200 --gamma 2.5 --out";
        await Here.Run($"{Generate} net.txt");

        var piped = await Here.Run($"{Generate} -");

        Assert.Equal(Here.Read("net.txt"), piped.Output);
        Assert.Equal(["net.txt", "web.txt"], Here.Entries("."));
    }
}
