using System.Text.Json.Serialization;

namespace Spreaders.Core.Choosing;

/// <summary>The chosen set, beside the usual rules and the caller's own sets.</summary>
public sealed class ChoiceResult
{
    /// <summary>The share by which <see cref="Enough"/> nodes may fall short of the whole set.</summary>
    internal const double NearlyAsWell = 0.05;

    /// <summary>With a benefit below this share of the infections, no nodes at all are enough.</summary>
    internal const double NoBenefit = 0.01;

    /// <summary>What the nodes were chosen for.</summary>
    public required Goal Goal { get; init; }

    /// <summary>The empty set.</summary>
    public required JudgedSet Nobody { get; init; }

    /// <summary>The best set that the search found. Null if sets were only judged.</summary>
    public JudgedSet? Chosen { get; init; }

    /// <summary>Other sets that the search found nearly as good, which show whether the best sets tie.</summary>
    public IReadOnlyList<JudgedSet> RunnersUp { get; init; } = [];

    /// <summary>One set for each <see cref="Rule"/>, in their order. Empty if sets were only judged.</summary>
    public IReadOnlyList<JudgedSet> Rivals { get; init; } = [];

    /// <summary>One for each of <see cref="ChoiceOptions.Sets"/>, in their order.</summary>
    public IReadOnlyList<JudgedSet> OwnSets { get; init; } = [];

    /// <summary>
    /// The fewest of the chosen nodes, in their order, that are shown to be at most 5% worse than the whole set, and to
    /// give 95% of its benefit. Null if that takes them all. It is 0 where the set changes infections by under 1%.
    /// </summary>
    public int? Enough { get; init; }

    /// <summary>Whether the search tried every possible set.</summary>
    public bool TriedAllSets { get; init; }

    /// <summary>The outbreaks behind the figures of the <see cref="Reference"/>, and of sets close to it.</summary>
    public long Outbreaks { get; init; }

    /// <summary>The set that the others are compared with: the chosen one, or else the best of the caller's.</summary>
    [JsonIgnore]
    public JudgedSet Reference => Chosen ?? OwnSets.First(set => set.Standing is null);

    /// <summary>The rule whose set did best, leaving out the random one. Null if sets were only judged.</summary>
    [JsonIgnore]
    public JudgedSet? BestRival =>
        Rivals
            .Where(set => set.Rule != Rule.Random)
            .MinBy(set => Goal == Goal.Spread ? -set.Infections.Value : set.Infections.Value);
}
