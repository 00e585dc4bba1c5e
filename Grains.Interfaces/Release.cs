using Spreaders.Core.Avalanches;

namespace Spreaders.Grains.Interfaces;

/// <summary>How the processes of a cluster tell each other which release they are.</summary>
/// <remarks>
/// Orleans drops the fields that it does not know, even in a gateway that only passes a message on. So no message may
/// reach a release older than its sender: grain interfaces carry <see cref="Version"/>, and clients choose gateways.
/// A call moves a grain off the silo of an earlier release only if that release knows the method. Otherwise it fails.
/// </remarks>
internal static class Release
{
    /// <summary>The version of every grain interface. Orleans takes an interface that declares none as 0.</summary>
    public const ushort Version = Kernel.Version;

    /// <summary>The first release that can read this one's answers. Raise it if those about old runs change.</summary>
    public const int OldestCaller = 2;

    /// <summary>The first release that chooses sets of nodes.</summary>
    public const int FirstToChoose = 3;

    private const string Header = "spreaders.release";
    private const string NameStart = "release-";

    /// <summary>The release of whoever made the call being served. A process that does not say is the first.</summary>
    public static int OfCaller => RequestContext.Get(Header) as int? ?? 1;

    /// <summary>A name for a silo, from which a client can read its release before connecting.</summary>
    public static string NewSiloName() => $"{NameStart}{Version}-{Guid.NewGuid().ToString("N")[..8]}";

    public static int OfSilo(string? name) =>
        name?.StartsWith(NameStart, StringComparison.Ordinal) == true && int.TryParse(name.Split('-')[1], out var own)
            ? own
            : 1;

    /// <summary>Whether a call is to one of this project's grains, and not to one of Orleans' own.</summary>
    public static bool IsOurs(this IGrainCallContext call) =>
        call.InterfaceMethod?.DeclaringType?.Assembly == typeof(Release).Assembly;

    /// <summary>An outgoing call filter that sets the header which <see cref="OfCaller"/> reads.</summary>
    public static async Task Announce(IOutgoingGrainCallContext call)
    {
        RequestContext.Set(Header, (int)Version);
        await call.Invoke();
    }
}
