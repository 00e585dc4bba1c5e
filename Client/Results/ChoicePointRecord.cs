using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>One entry of "results" in choice.json. Every public property here is a promised key.</summary>
internal sealed record ChoicePointRecord
{
    public required double P { get; init; }

    public required double Lambda { get; init; }

    /// <summary>For SIR, the size from which an outbreak counts as major.</summary>
    public int? MajorSize { get; init; }

    /// <summary>How many nodes could be chosen.</summary>
    public required int Candidates { get; init; }

    /// <summary>The budget that applied, whether it was given or not. The same goes for the tolerance.</summary>
    public required long Budget { get; init; }

    public required double Tolerance { get; init; }

    /// <summary>The outbreaks behind the figures of the reference, and of the sets close to it.</summary>
    public required long Outbreaks { get; init; }

    public bool TriedAllSets { get; init; }

    /// <summary>As <see cref="ChoiceResult.Enough"/>.</summary>
    public int? Enough { get; init; }

    /// <summary>The name of the rule, other than random, whose set did best. Null if sets were only judged.</summary>
    public string? BestRule { get; init; }

    public required SetRecord Nobody { get; init; }

    /// <summary>Null if sets were only judged.</summary>
    public SetRecord? Chosen { get; init; }

    /// <summary>What is known of each node of <see cref="Chosen"/>, in its order.</summary>
    public IReadOnlyList<ChosenNodeRecord> ChosenNodes { get; init; } = [];

    public IReadOnlyList<SetRecord> RunnersUp { get; init; } = [];

    public IReadOnlyList<SetRecord> Rivals { get; init; } = [];

    public IReadOnlyList<SetRecord> OwnSets { get; init; } = [];

    /// <summary>The set that the others are compared with: the chosen one, or else the best of the user's.</summary>
    internal SetRecord Reference => Chosen ?? OwnSets.First(set => set.Standing is null);

    internal SetRecord? BestRival => Rivals.FirstOrDefault(set => set.Name == BestRule);

    /// <param name="problem">The question at this p.</param>
    /// <param name="lambda">The λ of that p on the whole network.</param>
    /// <param name="result">The answer.</param>
    /// <param name="setFiles">The paths of the user's sets, as they were typed.</param>
    /// <param name="attributes">What the node list says of the nodes, if there is one.</param>
    public static ChoicePointRecord Of(
        ChoiceProblem problem,
        double lambda,
        ChoiceResult result,
        IReadOnlyList<string> setFiles,
        NodeAttributes? attributes
    )
    {
        var network = problem.Network;
        var chosenNodes = result.Chosen?.Nodes ?? [];
        return new ChoicePointRecord
        {
            P = problem.Epidemic.P,
            Lambda = lambda,
            MajorSize = problem.Epidemic.Model == Model.Sir ? problem.Setup.MajorSize : null,
            Candidates = problem.Candidates.Length,
            Budget = problem.Budget,
            Tolerance = problem.Options.Tolerance,
            Outbreaks = result.Outbreaks,
            TriedAllSets = result.TriedAllSets,
            Enough = result.Enough,
            BestRule = result.BestRival?.Rule is { } best ? SetNames.Of(best) : null,
            Nobody = SetRecord.Of(result.Nobody, network),
            Chosen = result.Chosen is { } chosen ? SetRecord.Of(chosen, network) : null,
            ChosenNodes = [.. chosenNodes.Select(node => ChosenNodeRecord.Of(network, node, attributes))],
            RunnersUp = [.. result.RunnersUp.Select(set => SetRecord.Of(set, network))],
            Rivals = [.. result.Rivals.Select(set => SetRecord.Of(set, network, SetNames.Of(set.Rule!.Value)))],
            OwnSets = [.. result.OwnSets.Zip(SetNames.Of(setFiles), (set, name) => SetRecord.Of(set, network, name))],
        };
    }
}

/// <param name="Node">Its label.</param>
/// <param name="Degree">Its neighbours in the whole network.</param>
/// <param name="Strength">The sum of the weights that leave it. Null without weights.</param>
/// <param name="Attributes">What the node list says of it, by name. Null without attributes.</param>
internal sealed record ChosenNodeRecord(
    string Node,
    int Degree,
    double? Strength,
    Dictionary<string, string>? Attributes
)
{
    public static ChosenNodeRecord Of(Network network, int node, NodeAttributes? attributes) =>
        new(
            network.Label(node),
            network.Degree(node),
            network.IsWeighted ? network.Strength(node) : null,
            attributes?.Names.Zip(attributes.Of(network.Label(node))).ToDictionary()
        );
}
