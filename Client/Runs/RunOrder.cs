using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>What a user asks for.</summary>
internal sealed record RunOrder(NetworkSource Source, RunParameters Parameters, string Folder)
{
    /// <summary>Whether the user named no λ or p, so that the values may adapt to the network.</summary>
    public bool PointsAreDefault { get; init; }

    /// <summary>Whether the user named no theory, so that those which do not apply are left out.</summary>
    public bool TheoriesAreAll { get; init; }

    /// <summary>The path of a list of nodes that can neither catch nor pass on the infection.</summary>
    public string? Immune { get; init; }

    public bool Overwrite { get; init; }

    /// <summary>Whether the same run, already finished, is kept even with <see cref="Overwrite"/>.</summary>
    public bool KeepIfSame { get; init; }

    public bool Report { get; init; }

    public bool Detach { get; init; }

    /// <summary>What "choose" asks for. Null for a ranking.</summary>
    public ChoiceOrder? Choice { get; init; }
}
