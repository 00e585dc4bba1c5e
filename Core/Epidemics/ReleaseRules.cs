namespace Spreaders.Core.Epidemics;

/// <summary>The rules that differ between kernel versions. A run keeps those of the release that started it.</summary>
/// <param name="PilotPicksByInDegree">Whether the pilot's hubs are the nodes with many arcs in, and not out.</param>
/// <param name="TestsNextPlaceOnly">Whether a leader counts as ahead once it beats the node in the next place.</param>
internal sealed record ReleaseRules(bool PilotPicksByInDegree, bool TestsNextPlaceOnly)
{
    private const int LastVersionOfEarlier = 2;

    private static readonly ReleaseRules Earlier = new(PilotPicksByInDegree: true, TestsNextPlaceOnly: true);

    public static ReleaseRules Current { get; } = new(PilotPicksByInDegree: false, TestsNextPlaceOnly: false);

    public static ReleaseRules Of(int kernelVersion) => kernelVersion <= LastVersionOfEarlier ? Earlier : Current;
}
