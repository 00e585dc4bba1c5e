namespace Spreaders.Core.Choosing;

/// <summary>Everything, beside the network and the epidemic, that decides a choice of nodes.</summary>
public sealed record ChoiceOptions
{
    /// <summary>Jobs carry whole sets, so these limits bound every message.</summary>
    internal const int MostNodes = 50_000;

    internal const int MostSets = 32;

    /// <summary>What the nodes are chosen for.</summary>
    public required Goal Goal { get; init; }

    /// <summary>How many nodes to choose. Null only judges the <see cref="Sets"/>.</summary>
    public int? Count { get; init; }

    /// <summary>The nodes that may be chosen, or null for all.</summary>
    public IReadOnlyList<int>? Among { get; init; }

    /// <summary>The caller's own sets, to judge beside the chosen one. They may have any nodes.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Sets { get; init; } = [];

    /// <summary>About how many infections to simulate. By default it grows with the network and the count.</summary>
    public long? Budget { get; init; }

    /// <summary>Two sets tie if their infections are known to differ by less than this share.</summary>
    public double Tolerance { get; init; } = 0.01;

    /// <summary>The random seed. The same seed gives the same numbers on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>For SIS, the cut-off up to which infections count. By default it is 300 infectious periods.</summary>
    public int? MaxSteps { get; init; }

    /// <summary>For SIR, the size from which an outbreak is major. By default it is ⌈N^(2/3)⌉ for N nodes.</summary>
    public int? Major { get; init; }
}
