namespace Spreaders.Core.Epidemics;

/// <summary>The rules that differ between kernel versions. A run keeps those of the release that started it.</summary>
internal sealed record ReleaseRules
{
    private const int LastVersionOfEarlier = 2;

    private static readonly ReleaseRules Earlier = new()
    {
        PilotPicksByInDegree = true,
        TestsNextPlaceOnly = true,
        SweepsSettlePlaces = true,
        SettlesAllPointsAtOnce = true,
    };

    public static ReleaseRules Current { get; } = new();

    /// <summary>Whether the pilot's hubs are the nodes with many arcs in, and not out.</summary>
    public bool PilotPicksByInDegree { get; private init; }

    /// <summary>Whether a leader counts as ahead once it beats the node in the next place.</summary>
    public bool TestsNextPlaceOnly { get; private init; }

    /// <summary>Whether a sweep has the defaults of any other run, and so settles its places unasked.</summary>
    public bool SweepsSettlePlaces { get; private init; }

    /// <summary>Whether a round's jobs are numbered over all values of p, so that none can wait for its turn.</summary>
    public bool SettlesAllPointsAtOnce { get; private init; }

    public static ReleaseRules Of(int kernelVersion) => kernelVersion <= LastVersionOfEarlier ? Earlier : Current;
}
