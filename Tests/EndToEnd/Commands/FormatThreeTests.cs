namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>The folders in Tests/Data/format-3 keep working.</summary>
public sealed class FormatThreeTests : InProcessTests
{
    private const string Choose =
        "choose web.csv --to protect --count 2 --among staff.txt --set mine.txt --lambda 1.3 --max-steps 40 "
        + "--budget 2e6 --no-report";

    private const string Immune =
        "run web.csv --immune finished/chosen.csv --lambda 1.3 --max-steps 40 --runs 200 --theory qmf --no-report";

    public FormatThreeTests() => Here.CopyFrom(Repository.Data("format-3"), ".");

    [Theory]
    [InlineData("finished", "choice.json", Choose, "Protecting these 2 nodes cuts an outbreak")]
    [InlineData("immune", "run.json", Immune, "2 nodes (n4 and n7) are immune")]
    public async Task AFinishedFolderIsKeptAndShownAgain(string folder, string record, string command, string words)
    {
        var repeated = await Here.Run($"{command} --out {folder}");

        Assert.Contains("already holds this", repeated.Errors);
        Assert.Contains(words, repeated.Output);
        Assert.Equal(repeated.Output, (await Here.Run($"resume {folder}")).Output);
        Assert.StartsWith("Done.", (await Here.Run($"status {folder}")).Output);
        Assert.Equal(File.ReadAllText(Repository.Data($"format-3/{folder}/{record}")), Here.Read($"{folder}/{record}"));

        await Here.Run($"report {folder}");
        Assert.Contains(words, Here.Read($"{folder}/report.html"));
    }

    [Fact]
    public async Task AnInterruptedChoiceFinishesFromItsStateAlone()
    {
        Array.ForEach(["web.csv", "staff.txt", "mine.txt"], input => File.Delete(Here[input]));
        Assert.Contains("spreaders resume", (await Here.Run("status unfinished")).Output);

        var summary = (await Here.Run("resume unfinished")).Output;

        Assert.Contains("Your set (\"mine.txt\"", summary);
        Assert.Equal(["", "n4", "n7"], Here.Csv("unfinished/chosen.csv").Select(row => row["node"]).Order());
    }
}
