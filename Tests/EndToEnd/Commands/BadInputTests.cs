namespace Spreaders.Tests.EndToEnd.Commands;

public sealed class BadInputTests : InProcessTests
{
    [Theory]
    [InlineData("run missing.txt", "missing.txt")]
    [InlineData("run web.txt --p 1.5", "--p has 1.5")]
    [InlineData("run web.txt --p -0.1", "--p has -0.1")]
    [InlineData("run web.txt --p 0,05", "write 0.05")]
    [InlineData("run web.txt --lambda NaN", "not a number")]
    [InlineData("run web.txt --lambda 50", "needs p =")]
    [InlineData("run web.txt --lambda 1 --p 0.1", "not both")]
    [InlineData("run web.txt --runs 0", "--runs is 0")]
    [InlineData("run web.txt --runs 1,000", "--runs is '1,000'")]
    [InlineData("run web.txt --threads 0", "--threads is 0")]
    [InlineData("run web.txt --theory qmf,best", "'best'")]
    [InlineData("run web.txt --rank-by 1", "--rank-by is '1'")]
    [InlineData("run web.txt --out web.txt/results", "cannot be written")]
    [InlineData("run web.txt --detach", "needs --cluster")]
    [InlineData("run web.txt --cluster redis://:secret@127.0.0.1", "URL is not accepted")]
    [InlineData("run --lamda 1", "'--lamda' is not a command, option or argument here. Did you mean '--lambda'?")]
    [InlineData("info web.txt -weight=w", "Did you mean '--weight'?")]
    [InlineData("rnu web.txt", "Did you mean 'run'?")]
    [InlineData("repro", "Did you mean 'reproduce'?")]
    [InlineData("theory web.txt --theory none", "nothing to do")]
    [InlineData("generate --nodes 10 --gamma 2 --min-degree 5 --max-degree 4 --out new.txt", "max-degree is 4")]
    [InlineData("generate --nodes 100 --gamma 2 --out web.txt", "already exists")]
    [InlineData("generate --nodes 100 --gamma 2 --out no/folder.txt", "cannot be written")]
    [InlineData("status nowhere", "holds no run")]
    [InlineData("status", "DIR is missing")]
    [InlineData("silo", "needs --cluster")]
    public async Task GetsOneLineAndLeavesNothingBehind(string arguments, string cause)
    {
        await Here.Refuses(
            arguments + (arguments.StartsWith("run w", StringComparison.Ordinal) ? " --quiet" : ""),
            2,
            cause
        );

        Assert.Equal(["web.txt"], Here.Entries("."));
        Assert.Equal(Workload.Edges, Here.Read("web.txt"));
    }

    [Fact]
    public async Task EarlierResultsAndOtherFilesAreSafe()
    {
        const string Run = "run web.txt --runs 10 --theory none --quiet";
        var first = await Here.Run(Run);
        Here.Write("results/notes.txt", "mine");
        var record = Here.Read("results/run.json");

        await Here.Refuses($"{Run} --seed 2", 2, "--overwrite");
        await Here.Refuses($"{Run} --lambda 50 --overwrite", 2, "needs p =");
        Assert.Equal(first.Output, (await Here.Run(Run)).Output);
        Assert.Equal(record, Here.Read("results/run.json"));

        await Here.Run($"{Run} --seed 2 --overwrite --no-report");
        Assert.Equal(2, (int)Here.Json("results/run.json")["parameters"]!["seed"]!);
        Assert.Equal(
            ".spreaders.sums centralities.csv distributions.csv nodes.csv notes.txt report-network.json run.json",
            string.Join(' ', Here.Entries("results"))
        );
    }

    [Fact]
    public async Task AUsersOwnNodesCsvIsNeverReplaced()
    {
        Here.Write("data/nodes.csv", "# index, name\n0,Ash\n");

        await Here.Refuses("run web.txt --out data --overwrite", 2, "not written by Spreaders");

        Assert.Equal("# index, name\n0,Ash\n", Here.Read("data/nodes.csv"));
    }
}
