using Spreaders.Client.Results;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Cluster;

/// <summary>Redis loses a key, or is full.</summary>
[LongSuite]
public sealed class StoreLossTests : ScratchTests
{
    private const string Command = "run web.txt --lambda 1.3 --theory qmf --top 2 --runs 200 --no-report";
    private const string State = "spreaders/state/";

    [Fact]
    public async Task WhateverKeyAFinishedRunLosesItsTableIsTheSame()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await Here.Run($"{Command} --detach --out whole");
        var ticket = new Checkpoint(Here["whole"]).ReadTicket()!;
        await Here.Run("resume whole");
        var hash = ticket.Run.Network.Hash;
        var theory = $"blob/{hash}/{ticket.Run.KernelVersion}/qmf";

        foreach (var kind in new[] { "aggregator/", "comparison/", "run/", "solver/", theory })
        {
            await FinishAndLose(cluster, ticket, kind);
            await Here.Run("resume results");
            Assert.Equal(Here.Read("whole/nodes.csv"), Here.Read("results/nodes.csv"));
        }

        // Only the command knows where the network came from.
        foreach (var kind in new[] { $"blob/{hash}/0", "graph/" })
        {
            await FinishAndLose(cluster, ticket, kind);
            await Here.Refuses("resume results", 1, "Repeat its command");
            await Here.Run(Command);
            Assert.Equal(Here.Read("whole/nodes.csv"), Here.Read("results/nodes.csv"));
            await Here.Run($"{Command} --detach --overwrite --out again");
        }
    }

    [Fact]
    public async Task ARunUnderWayPutsBackItsKeysAndIsCancelledInAFullStore()
    {
        await using var cluster = await LocalCluster.Start(Here, 1, "--keep-networks 4");
        await Here.Run("run web.txt --lambda 1.3 --runs 1e12 --theory none --detach");
        var run = await cluster.RunOf();
        await Eventually.Holds(async () => (await run.Status(TimeSpan.Zero)).BatchesDone > 0, () => "a batch");
        var lost = (await cluster.Stored())
            .Where(key => key.StartsWith($"{State}run/", StringComparison.Ordinal))
            .Append("spreaders/reminders")
            .ToList();

        Assert.Equal(2, (int)await cluster.Command($"DEL {string.Join(' ', lost)}"));

        await Eventually.Holds(async () => !lost.Except(await cluster.Stored()).Any(), () => "the keys to be back");
        var status = (await Here.Run("status results")).Output;
        Assert.Matches(
            @"^Running: .*, 0% done.*\n\nλ = 1.3: leaders so far .* of 16 nodes that have had runs\nrank .* runs",
            status
        );
        Assert.Matches(@"\n +1 +\d+ +[\d.]+ +[\d.]+ – [\d.]+ +[\d,]+", status);

        // Claiming sets the network's alarm again, which a full store would refuse.
        await Here.Run("run web.txt --lambda 1.3 --runs 1e12 --theory none --detach");
        await cluster.Command("CONFIG SET maxmemory 1");
        await Eventually.Holds(
            async () => (await run.Status(TimeSpan.Zero)).Trouble?.Contains("Redis is full") == true,
            () => "the cause"
        );
        await Here.Run("cancel results");
        await Eventually.Holds(
            async () => (await cluster.Stored()).Count == 0,
            () => $"Redis to empty: {string.Join(' ', cluster.Stored().Result)}"
        );
    }

    [Fact]
    public async Task OverwriteAndCancelFreeAFolderWhoseClusterIsGone()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await Here.Run($"{Command} --detach");
        Here.CopyFrom(Here["results"], "cancelled");
        cluster.Redis.Dispose();
        Here.Variables.Remove("SPREADERS_CLUSTER");

        await Here.Refuses("cancel cancelled", 1, "add --force");
        await Here.Run("cancel cancelled --force");
        var again = await Here.Run($"{Command} --overwrite");

        Assert.Empty(Here.Entries("cancelled"));
        Assert.Contains($"is left on the cluster at {cluster.Address}", again.Errors);
        Assert.Null(Here.Json("results/run.json")["execution"]!["cluster"]);
    }

    [Fact]
    public async Task ARunThatBuildsOnAnotherKeepsItsSumsThroughALossAndLeavesNoneBehind()
    {
        await using var cluster = await LocalCluster.Start(Here, 1);
        await Here.Run(Command);
        await Here.Run($"{Command} --rank-by size --top 1 --detach".Replace("--top 2 ", "", StringComparison.Ordinal));
        var run = await cluster.RunOf();
        async Task<RunStatus> End()
        {
            await Eventually.Holds(async () => !(await run.Status(TimeSpan.FromSeconds(1))).IsGoing, () => "the end");
            return await run.Status(TimeSpan.Zero);
        }

        var before = await End();
        await run.Repair();
        var after = await End();

        Assert.Contains(before.Points[0].Rounds!, round => round is { Name: RoundLayout.Kept, Done: true });
        Assert.Equal(before.Points[0].Rounds, after.Points[0].Rounds);
        await Here.Run("cancel results");
        await Eventually.Holds(
            async () => !(await cluster.Stored()).Any(key => key.Contains("aggregator", StringComparison.Ordinal)),
            () => "the sums to be deleted"
        );
    }

    /// <summary>Leaves "results" with a finished, uncollected run that no grain has in memory, less one key.</summary>
    private async Task FinishAndLose(LocalCluster cluster, Ticket template, string kind)
    {
        var (grains, ticket) = (await cluster.Grains(), template with { Id = Guid.NewGuid() });
        var before = await cluster.Stored();
        new Checkpoint(Here["results"]).WriteTicket(ticket);
        var run = grains.GetGrain<IRunGrain>(ticket.Id);
        await run.Start(ticket.ToRequest());
        await Eventually.Holds(
            async () => (await run.Status(TimeSpan.FromSeconds(1))).Phase == RunPhase.Done,
            () => "the end"
        );
        var management = grains.GetGrain<IManagementGrain>(0);
        await Eventually.Holds(
            async () =>
            {
                await management.ForceActivationCollection(TimeSpan.Zero);
                return (await management.GetDetailedGrainStatistics()).All(grain =>
                    grain.GrainId.Type.ToString() is not ("run" or "graph" or "solver" or "comparison")
                );
            },
            () => "the grains to leave memory"
        );

        // A run's own keys are the new ones. The network's and the solvers' are shared.
        var keys = (await cluster.Stored())
            .Where(key => key.StartsWith(State + kind, StringComparison.Ordinal))
            .ToList();
        Assert.Equal(1, (int)await cluster.Command($"DEL {keys.Except(before).Concat(keys).First()}"));
    }
}
