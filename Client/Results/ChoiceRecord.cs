using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Spreaders.Core.Choosing;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Results;

/// <summary>choice.json. Every public property is a promised key.</summary>
/// <remarks>
/// Of its parameters, only the values of λ and p, the process, the random seed, the cut-off, the size of a major
/// outbreak, the tolerance and the budget have a meaning.
/// </remarks>
internal sealed record ChoiceRecord : StudyRecord
{
    public ChoiceRecord() { }

    /// <summary>Takes over what is known of the network and the parameters.</summary>
    [SetsRequiredMembers]
    public ChoiceRecord(StudyRecord loaded)
        : base(loaded) { }

    public Goal Goal { get; init; }

    /// <summary>The nodes to choose. Null if the user's sets are only judged.</summary>
    public int? Count { get; init; }

    /// <summary>Null if any node may be chosen.</summary>
    public NodeListRecord? Among { get; init; }

    /// <summary>The user's own sets, in the order of <see cref="ChoiceResult.OwnSets"/>.</summary>
    public IReadOnlyList<NodeListRecord> Sets { get; init; } = [];

    /// <summary>The SHA-256 of the nodes of <see cref="Among"/> and <see cref="Sets"/>.</summary>
    public string ListsHash { get; init; } = "";

    public IReadOnlyList<ChoicePointRecord> Results { get; init; } = [];

    internal override string Noun => "choice";

    /// <summary>Of the files' names only the sets' count, since those stand in the results.</summary>
    public override bool IsSameRunAs(StudyRecord asked) => asked is ChoiceRecord other && Key() == other.Key();

    public RunRequest ToRequest(ChoiceLists lists) =>
        new(Network.Hash, Parameters, KernelVersion)
        {
            Choice = new ChoiceRequest(Goal, Count, ListsHash, Parcel.Of(lists).Chunks),
        };

    private string Key()
    {
        var setNames = SetNames.Of([.. Sets.Select(set => set.Source)]);
        object?[] parts = [Network.Hash, Attributes?.Hash, AsGiven(Parameters), Goal, Count, ListsHash, setNames];
        return JsonSerializer.Serialize(parts, ResultJson.Options);
    }
}

/// <summary>Some nodes that the user named.</summary>
/// <param name="Source">As it was typed: a file, or a test such as role=NUR.</param>
/// <param name="Nodes">How many it has.</param>
internal sealed record NodeListRecord(string Source, int Nodes);
