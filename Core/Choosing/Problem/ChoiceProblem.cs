using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing;

/// <summary>A checked question about a set of nodes, with its defaults filled in. It is immutable.</summary>
internal sealed class ChoiceProblem
{
    // The default budget grows with √(arcs × count). On two cores the least takes a few seconds, and the most just
    // under a minute, or a few minutes where the network is too large for the processor's cache.
    private const double BudgetPerRootOfSize = 4e6;
    private const double LeastDefaultBudget = 4e8;
    private const double MostDefaultBudget = 2e9;

    private readonly bool[] isCandidate;

    /// <exception cref="InvalidInputException">A parameter is out of range, or has no meaning here.</exception>
    public ChoiceProblem(Network network, Epidemic epidemic, ChoiceOptions options)
    {
        Setup = EpidemicProcess.SetUp(network, epidemic, SimulationOptionsOf(options));
        Options = options;
        Validate(network, options);
        Candidates = [.. options.Among?.Order() ?? Enumerable.Range(0, network.NodeCount)];
        isCandidate = new bool[network.NodeCount];
        foreach (var node in Candidates)
        {
            isCandidate[node] = true;
        }
    }

    public Setup Setup { get; }

    public ChoiceOptions Options { get; }

    public Network Network => Setup.Network;

    public Epidemic Epidemic => Setup.Epidemic;

    public Goal Goal => Options.Goal;

    /// <summary>The nodes to choose, or 0 if sets are only judged.</summary>
    public int Count => Options.Count ?? 0;

    /// <summary>The nodes that may be chosen, in increasing order. Never written to.</summary>
    public int[] Candidates { get; }

    /// <summary>The work of the whole study. One unit is a node that is infected for a step, or an event.</summary>
    public long Budget => Options.Budget ?? (long)Math.Clamp(
        BudgetPerRootOfSize * Math.Sqrt((double)Network.Targets.Length * Math.Max(1, Count)),
        LeastDefaultBudget,
        MostDefaultBudget
    );

    public bool MayChoose(int node) => isCandidate[node];

    /// <summary>The infections with the sign that makes less better for this goal.</summary>
    public double Loss(double infections) => Goal == Goal.Spread ? -infections : infections;

    /// <summary>An independent random stream for each label.</summary>
    public SplitMix Stream(long label) =>
        new SplitMix(Options.Seed).For(BitConverter.DoubleToInt64Bits(Epidemic.P)).For(label);

    private static SimulationOptions SimulationOptionsOf(ChoiceOptions options)
    {
        var common = new SimulationOptions
        {
            Seed = options.Seed,
            Tolerance = options.Tolerance,
            Major = options.Major,
        };
        return options.MaxSteps is { } cutOff ? common with { MaxSteps = cutOff } : common;
    }

    private static void Validate(Network network, ChoiceOptions options)
    {
        Require.Not(!Enum.IsDefined(options.Goal), $"The goal is {options.Goal}; it must be protect, watch or spread.");
        Require.Not(options is { Count: null, Sets: [] }, $"Give a count of nodes to choose, or a set to judge.");
        Require.InRange("budget", options.Budget ?? 0, 0, SimulationOptions.MostBudget);
        Require.InRange("major", options.Major ?? 1, 1, network.NodeCount);
        Require.InRange("The number of sets", options.Sets.Count, 0, ChoiceOptions.MostSets);
        foreach (var (index, set) in options.Sets.Index())
        {
            RequireDistinctNodes($"Set {index + 1}", set, network);
            Require.InRange($"The size of set {index + 1}", set.Count, 1, ChoiceOptions.MostNodes);
        }

        RequireDistinctNodes("among", options.Among ?? [], network);
        if (options.Count is { } count)
        {
            var candidates = options.Among?.Count ?? network.NodeCount;
            Require.Not(count > candidates, $"count is {count}, but only {Wording.Nodes(candidates)} may be chosen.");
            Require.InRange("count", count, 1, ChoiceOptions.MostNodes);
        }
    }

    private static void RequireDistinctNodes(string name, IReadOnlyList<int> nodes, Network network)
    {
        var last = network.NodeCount - 1;
        var seen = new HashSet<int>();
        foreach (var node in nodes)
        {
            Require.Not(node < 0 || node > last, $"{name} has node {node}, but nodes are numbered from 0 to {last}.");
            Require.Not(!seen.Add(node), $"{name} has node {node} twice.");
        }
    }
}
