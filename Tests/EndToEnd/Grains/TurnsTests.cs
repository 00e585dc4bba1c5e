using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains.Runs;

namespace Spreaders.Tests.EndToEnd.Grains;

public sealed class TurnsTests : InProcessTests
{
    private const int Points = 60;

    private static readonly Round Contenders = new(1, 0, 300, [0]);

    private static readonly Network Large = Network.FromEdges(
        Enumerable.Range(0, 100_000).Select(node => ($"{node}", $"{node + 1}"))
    );

    [Fact]
    public void SettlingASweepThatOutgrowsTheCacheSolvesEachTableOnce()
    {
        var cache = new LruCache<int, object>(TableMemory.PointsKept);
        int[] roundsLeft = [.. Enumerable.Range(0, Points).Select(point => 20 + point * 7 % 11)];
        var solves = 0;

        while (Turns.Choose([.. roundsLeft.Select(left => left > 0 ? Contenders : null)], Large, 3) is [_, ..] turn)
        {
            foreach (var point in turn)
            {
                cache.Get(Large, point, () => solves++);
                roundsLeft[point]--;
            }
        }

        Assert.True(TableMemory.PointsKept(Large) < Points);
        Assert.All(roundsLeft, left => Assert.Equal(0, left));
        Assert.Equal(Points, solves);
    }

    [Fact]
    public void NoFirstStageWaitsAndNorDoesARunOfRelease2()
    {
        Assert.Equal(Points, Turns.Choose([.. Enumerable.Repeat(Round.FirstStage(100), Points)], Large, 3).Count);
        Assert.Equal(Points, Turns.Choose([.. Enumerable.Repeat(Contenders, Points)], Large, 2).Count);
    }

    // The tables of this network's 2.8 million arcs leave room for two values of λ, so the third must wait.
    [LongSuite]
    [Fact]
    public async Task AValueThatWaitedForItsTurnHasTheNumbersOfARunOfItsOwn()
    {
        const int Nodes = 2000;
        var edges =
            from node in Enumerable.Range(0, Nodes)
            from step in Enumerable.Range(1, 700)
            select $"{node} {(node + step) % Nodes}\n";
        Here.Write("dense.txt", string.Concat(edges));
        const string Run = "run dense.txt --runs 100 --top 1 --budget 3e6 --theory none --no-report";

        await Here.Run($"{Run} --lambda 0.5,0.6,0.7 --out together");
        await Here.Run($"{Run} --lambda 0.7 --out alone");

        Assert.True((int)Here.Json("alone/run.json")["results"]![0]!["settling"]!["rounds"]! > 0);
        Assert.Equal(Here.Csv("alone/nodes.csv"), Here.Csv("together/nodes.csv").TakeLast(Nodes));
    }
}
