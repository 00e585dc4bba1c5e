using System.Text.Json.Nodes;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>On a ring of equal weights ρ(q) is 2q, or q with directions, so every figure has a closed form.</summary>
public sealed class ProcessOptionTests : InProcessTests
{
    public ProcessOptionTests()
    {
        Here.Write("ring.txt", "a b 2\nb c 2\nc d 2\nd a 2\n");
        Here.Write("tree.txt", "a b\na c\n");
    }

    [Theory]
    [InlineData("--recovery 0.4", "--lambda 1.5", 0.3, 1.5, 0.2, 750)]
    [InlineData("--continuous --weighted", "--p 3", 3, 12, 0.25, 300)]
    [InlineData("--weighted --directed --recovery 0.36", "--p 0.4", 0.4, 0.64 / 0.36, 0.2, 834)]
    [InlineData("--weighted --transmission linear", "--lambda 0.8", 0.2, 0.8, 0.25, 300)]
    public async Task TheRecordAndInfoFitTheProcess(
        string process,
        string points,
        double p,
        double lambda,
        double threshold,
        int steps
    )
    {
        await Here.Run($"theory ring.txt {process} {points} --no-report");
        var run = Here.Json("results/run.json");
        var info = JsonNode.Parse((await Here.Run($"info ring.txt {process} --json")).Output)!;

        Assert.Equal(p, (double)run["results"]![0]!["p"]!, 1e-10);
        Assert.Equal(lambda, (double)run["results"]![0]!["lambda"]!, 1e-10);
        Assert.Equal(steps, (int)run["parameters"]!["max_steps"]!);
        Assert.DoesNotContain("annealed", (string)run["command"]!);
        Assert.All([run, info], figures => Assert.Equal(threshold, (double)figures["threshold_quenched"]!, 1e-10));
        Assert.All([run, info], figures => Assert.Null(figures["threshold_annealed"]));
    }

    [Fact]
    public async Task AnAcyclicNetworkRunsByPAndHasNoThreshold()
    {
        await Here.Run("theory tree.txt --directed --p 0.5 --no-report");
        var run = Here.Json("results/run.json");

        Assert.Equal((0, 0), ((double)run["lambda_max"]!, (double)run["results"]![0]!["lambda"]!));
        Assert.Null(run["threshold_quenched"]);
    }

    [Theory]
    [InlineData("ring.txt --recovery 0", "--recovery is 0")]
    [InlineData("ring.txt --recovery 1e-6", "--max-steps")]
    [InlineData("ring.txt --recovery 0.5 --continuous", "not both")]
    [InlineData("ring.txt --back-to-back --continuous", "not both")]
    [InlineData("ring.txt --transmission linear", "Add --weighted")]
    [InlineData("ring.txt --weighted --transmission linear --p 0.6", "at most 0.5")]
    [InlineData("ring.txt --weighted --transmission contacts --p 2", "from 0 to 1")]
    [InlineData("ring.txt --weighted --lambda 2.1", "at most 2")]
    [InlineData("ring.txt --continuous --theory qmf,pair", "The \"pair\" theory needs")]
    [InlineData("tree.txt --directed", "Give --p")]
    public async Task WhatHasNoMeaningGetsOneLine(string arguments, string cause)
    {
        await Here.Refuses($"run {arguments} --quiet", 2, cause);

        Assert.False(Directory.Exists(Here["results"]));
    }
}
