namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>What the commands make of a choice's folder, and what "choose" makes of a folder with files.</summary>
public sealed class ChoiceFolderTests : InProcessTests
{
    private const string Choose = "choose web.txt --to watch --count 1 --p 0.2 --budget 10000 --out out --no-report";
    private const string Rank = "theory web.txt --p 0.2 --theory qmf --out out --no-report";

    [Fact]
    public async Task AFinishedChoiceIsKeptReportedAndMended()
    {
        Here.Write("mine.txt", "0\n1\n");
        const string Command = $"{Choose} --set mine.txt";
        var summary = (await Here.Run(Command)).Output;
        var table = Here.Read("out/chosen.csv");

        var again = await Here.Run(Command);
        Assert.Contains("out already holds this choice. Add --overwrite", again.Errors);
        Assert.Equal(summary, again.Output);
        Assert.Equal(summary, (await Here.Run("resume out")).Output);
        Assert.StartsWith("Done.", (await Here.Run("status out")).Output);
        Assert.StartsWith("The run is already done", (await Here.Run("cancel out")).Output);
        await Here.Refuses("compare out out", 2, "out holds a choice of nodes");
        await Here.Refuses($"{Command} --seed 2 --quiet", 2, "out holds a choice with other parameters");
        await Here.Run("report out");
        Assert.Contains("report.html", Here.Entries("out"));

        Here.Write("out/chosen.csv", table[..(table.TrimEnd().LastIndexOf('\n') + 1)]);
        await Here.Refuses("status out", 2, "chosen.csv");
        await Here.Run(Command);
        Assert.Equal(table, Here.Read("out/chosen.csv"));

        // The command is the same, but the set is not.
        Here.Write("mine.txt", "0\n2\n");
        await Here.Refuses($"{Command} --quiet", 2, "out holds a choice with other nodes in --set or --among");
    }

    [Fact]
    public async Task ARankingAndAChoiceReplaceEachOtherOnlyWithOverwriteAndKeepTheUsersFiles()
    {
        Here.Write("roles.csv", $"id,role\n{string.Concat(Enumerable.Range(0, 16).Select(id => $"{id},r{id % 2}\n"))}");
        Here.Write("out/notes.txt", "mine");
        await Here.Run($"{Rank} --node-list roles.csv --group-by role");
        Here.Write("out/centralities.csv", "my own table\n");

        await Here.Refuses($"{Choose} --quiet", 2, "out holds a run that ranks the nodes");
        await Here.Refuses(
            $"{Choose} --node-list out/node-attributes.csv --overwrite --quiet",
            2,
            "reads out/node-attributes.csv, which its results would replace"
        );
        await Here.Run($"{Choose} --overwrite");

        Assert.Equal("centralities.csv choice.json chosen.csv notes.txt report-network.json rivals.csv", Files());
        Assert.Equal("my own table\n", Here.Read("out/centralities.csv"));
        File.Delete(Here["out/centralities.csv"]);
        Here.Write("out/rivals.csv", "my own table\n");

        await Here.Refuses($"{Rank} --quiet", 2, "out holds a choice of nodes");
        await Here.Refuses($"{Rank} --immune out/chosen.csv --overwrite --quiet", 2, "reads out/chosen.csv, which");
        await Here.Refuses($"{Choose} --overwrite", 2, "rivals.csv was not written by Spreaders");
        await Here.Run($"{Rank} --overwrite");

        Assert.Equal(
            ".spreaders.sums centralities.csv distributions.csv nodes.csv notes.txt report-network.json rivals.csv "
                + "run.json",
            Files()
        );
    }

    [Fact]
    public async Task AUsersFileWithTheNameOfTheOtherKindsRecordIsNoObstacle()
    {
        Here.Write("out/choice.json", "{}");
        Here.Write("other/run.json", "{}");

        await Here.Run(Rank);
        await Here.Run(Choose.Replace("--out out", "--out other"));

        Assert.Equal("{}", Here.Read("out/choice.json"));
        Assert.Equal("{}", Here.Read("other/run.json"));
        Assert.StartsWith("Done.", (await Here.Run("status out")).Output);
        Assert.StartsWith("Done.", (await Here.Run("status other")).Output);
    }

    private string Files() => string.Join(' ', Here.Entries("out"));
}
