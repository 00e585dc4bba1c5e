using Spreaders.Core.Avalanches;

namespace Spreaders.Grains.Interfaces;

/// <summary>How the processes of a cluster tell each other which release they are.</summary>
/// <remarks>
/// Orleans skips the fields that it does not know, also in a gateway that only passes a message on. So no message may
/// reach a release older than its sender: grain interfaces carry <see cref="Version"/>, and clients choose gateways.
/// A grain still active on an earlier release is moved by a call to a method that both know; any other call fails.
/// </remarks>
internal static class Release
{
    /// <summary>The version of every grain interface. Release 1 declares none, which Orleans takes as 0.</summary>
    public const ushort Version = Kernel.Version;

    /// <summary>The first release that can read this one's answers. Raise it if those for old runs change.</summary>
    public const int OldestCaller = 2;

    private const string Header = "spreaders.release";
    private const string NameStart = "release-";

    /// <summary>The release of whoever made the call being served.</summary>
    public static int OfCaller => RequestContext.Get(Header) as int? ?? 1;

    /// <summary>A name for a silo, from which a client can read its release before connecting.</summary>
    public static string NewSiloName() => $"{NameStart}{Version}-{Guid.NewGuid().ToString("N")[..8]}";

    public static int OfSilo(string? name) =>
        name?.StartsWith(NameStart, StringComparison.Ordinal) == true && int.TryParse(name.Split('-')[1], out var own)
            ? own
            : 1;

    /// <summary>An outgoing call filter, for <see cref="OfCaller"/>.</summary>
    public static async Task Announce(IOutgoingGrainCallContext call)
    {
        RequestContext.Set(Header, (int)Version);
        await call.Invoke();
    }
}
