using Spreaders.Core.Choosing;
using Spreaders.Core.Studies;

namespace Spreaders.Grains.Interfaces;

/// <summary>What a run that chooses a set of nodes needs beside its parameters.</summary>
/// <param name="Goal">What the nodes are chosen for.</param>
/// <param name="Count">How many, or null if the user's sets are only judged.</param>
/// <param name="ListsHash">The <see cref="Parcel.Hash"/> of the run's <see cref="ChoiceLists"/>.</param>
/// <param name="ListChunks">The number of chunks in which they are uploaded.</param>
internal sealed record ChoiceRequest(Goal Goal, int? Count, string ListsHash, int ListChunks)
{
    public bool IsValid() =>
        Enum.IsDefined(Goal)
        && Count is null or (>= 1 and <= ChoiceOptions.MostNodes)
        && ListChunks is >= 1 and <= Parcel.MostChunks;

    /// <summary>The question in the library's terms. What the user left open stays unset.</summary>
    public ChoiceOptions Options(RunParameters parameters, ChoiceLists lists)
    {
        var options = new ChoiceOptions
        {
            Goal = Goal,
            Count = Count,
            Among = lists.Among,
            Sets = lists.Sets,
            Budget = parameters.Budget,
            MaxSteps = parameters.Process.DefaultCutOff is null ? null : parameters.MaxSteps,
            Major = parameters.Major,
        };
        return options with
        {
            Tolerance = parameters.Tolerance ?? options.Tolerance,
            Seed = parameters.Seed ?? options.Seed,
        };
    }
}

/// <summary>The nodes that the user named. They may be as many as the network's, so they travel in chunks.</summary>
/// <param name="Among">The nodes that may be chosen, or null for all.</param>
/// <param name="Sets">The user's own sets.</param>
internal sealed record ChoiceLists(int[]? Among, int[][] Sets);
