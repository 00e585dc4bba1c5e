using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Processes;

namespace Spreaders.Tests.Unit.Avalanches;

public sealed class TableMemoryTests
{
    // Each solve makes a new object, so the distinct objects count the solves.
    [Fact]
    public void RoundsThatCycleOverASweepSolveEachTableOnce()
    {
        const int Points = 60;
        var network = Graphs.Ring(50);
        var tables = new HashSet<object>(ReferenceEqualityComparer.Instance);

        for (var round = 0; round < 3; round++)
        {
            for (var point = 1; point <= Points; point++)
            {
                var setup = EpidemicProcess.SetUp(network, new Epidemic(0.01 * point) { Recovery = 0.5 }, new());
                tables.Add(ControlVariate.Of(setup, TestContext.Current.CancellationToken));
                tables.Add(HazardLines.Of(setup));
            }
        }

        Assert.Equal(2 * Points, tables.Count);
    }

    [Fact]
    public void ALargeNetworkKeepsOnlyTheTablesThatFit()
    {
        var network = Graphs.Ring(100_000);
        var kept = TableMemory.PointsKept(network);
        HazardLines LinesAt(int point) =>
            HazardLines.Of(EpidemicProcess.SetUp(network, new Epidemic(0.01 * point), new()));

        var first = LinesAt(0);
        var second = LinesAt(1);
        Enumerable.Range(2, kept - 1).ToList().ForEach(point => LinesAt(point));

        Assert.InRange(kept, 5, 20);
        Assert.Same(second, LinesAt(1));
        Assert.NotSame(first, LinesAt(0));
    }
}
