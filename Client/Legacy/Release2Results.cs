using Spreaders.Client.Results;

namespace Spreaders.Client.Legacy;

/// <summary>Lets the folders of release 2 go on as they were begun.</summary>
internal static class Release2Results
{
    private const int Release = 2;

    /// <summary>The run that is asked for, as it would build on a finished one.</summary>
    /// <remarks>Sums fit only the pilot that they were made with, so a folder of release 2 keeps its rules.</remarks>
    public static RunRecord BuildingOn(this RunRecord asked, RunRecord finished) =>
        finished.KernelVersion == Release ? asked with { KernelVersion = Release } : asked;
}
