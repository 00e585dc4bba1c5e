using Spreaders.Core.Choosing.Searches;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>Greedy and swaps beside brute force. Benefits are whole numbers, so all sums are exact.</summary>
public sealed class CoverageTests
{
    private const int Nodes = 12;
    private const int Count = 4;

    private static readonly int[] All = [.. Enumerable.Range(0, Nodes)];

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, 12));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void GreedyTakesTheLargestGainEachTime(int seed)
    {
        var samples = RandomSamples(seed);

        var set = Greedy(Store(samples, All)).Set;

        Assert.Equal(PlainGreedy(samples, All), set);
        var best = Enumerable.Range(0, 1 << Nodes)
            .Where(mask => int.PopCount(mask) == Count)
            .Max(mask => Earned(samples, All.Where(node => (mask >> node & 1) == 1)));
        Assert.InRange(Earned(samples, set), (1 - 1 / Math.E) * best, best);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SwapsGainUntilNoSingleSwapDoes(int seed)
    {
        var samples = RandomSamples(seed);
        var coverage = new Coverage(Store(samples, All), Cancellation);
        coverage.Restart();
        Array.ForEach(All[..Count], coverage.Add);

        var earned = Earned(samples, coverage.Set);
        while (coverage.Swap())
        {
            Assert.True(Earned(samples, coverage.Set) > earned);
            earned = Earned(samples, coverage.Set);
        }

        var set = coverage.Set;
        var swapped = from leaving in set from joining in All select set.Except([leaving]).Append(joining);
        Assert.Equal(earned, swapped.Max(other => Earned(samples, other)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ANarrowerPoolKeepsWhatItsNodesEarn(int seed)
    {
        var samples = RandomSamples(seed);
        var stored = Store(samples, All);
        int[] pool = [11, 2, 3, 5, 7, 8];

        stored.Narrow(pool);

        var lengths = samples.Select(sample => sample.Count(entry => pool.Contains(entry.Node)));
        Assert.Equal(lengths.Where(length => length > 1).Sum(), stored.Entries);
        Assert.Equal(PlainGreedy(samples, pool), Greedy(stored).Set);
    }

    private static SampleEntry[][] RandomSamples(int seed)
    {
        var random = new Random(seed);
        SampleEntry[] Draw() =>
            [.. All.Where(_ => random.Next(4) == 0).Select(node => new SampleEntry(node, random.Next(1, 6)))];
        return [.. Enumerable.Range(0, 60).Select(_ => Draw())];
    }

    private static SampleCollection Store(SampleEntry[][] samples, int[] pool)
    {
        var stored = new SampleCollection(Nodes);
        stored.Restart(pool);
        foreach (var sample in samples)
        {
            Array.ForEach(sample, entry => stored.Add(entry.Node, entry.Benefit));
            stored.Close();
        }

        return stored;
    }

    private static Coverage Greedy(SampleCollection stored)
    {
        var coverage = new Coverage(stored, Cancellation);
        coverage.Restart();
        coverage.Grow(Count);
        return coverage;
    }

    private static List<int> PlainGreedy(SampleEntry[][] samples, int[] pool)
    {
        List<int> set = [];
        while (set.Count < Count)
        {
            set.Add(pool.Except(set).MaxBy(node => Earned(samples, set.Append(node))));
        }

        return set;
    }

    private static double Earned(SampleEntry[][] samples, IEnumerable<int> set) =>
        samples.Sum(sample => sample.Max(entry => set.Contains(entry.Node) ? entry.Benefit : (float?)null) ?? 0);
}
