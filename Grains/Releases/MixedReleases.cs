using Microsoft.Extensions.DependencyInjection;
using Orleans.CodeGeneration;
using Orleans.Configuration;
using Orleans.Versions.Compatibility;
using Orleans.Versions.Selector;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Releases;

/// <summary>Lets a silo share a cluster with other releases: the newest that is up gets all the work.</summary>
/// <remarks>
/// A release serves the runs of all earlier ones, but may store what they cannot read. So grains only move forward:
/// Orleans starts each on the latest version, and moves one that is called by a later release than its silo's.
/// </remarks>
internal static class MixedReleases
{
    public static ISiloBuilder AllowMixedReleases(this ISiloBuilder silo)
    {
        silo.Services.AddHostedService<Takeover>();
        return silo.Configure<SiloOptions>(options => options.SiloName = Release.NewSiloName())
            .Configure<GrainVersioningOptions>(options =>
            {
                options.DefaultCompatibilityStrategy = nameof(BackwardCompatible);
                options.DefaultVersionSelectorStrategy = nameof(LatestVersion);
            })
            .AddOutgoingGrainCallFilter(Release.Announce)
            .AddIncomingGrainCallFilter(RefuseOldCallers);
    }

    // A caller that is too old would misread the answer. Since it is refused here, no grain ever sees its messages.
    private static Task RefuseOldCallers(IIncomingGrainCallContext call)
    {
        if (Release.OfCaller >= Release.OldestCaller || !HasVersion(call))
        {
            return call.Invoke();
        }

        // An old silo retries after an OrleansException, until its run is taken over. An old client would retry too,
        // so it gets another type, which it prints before it ends.
        throw IsOutsideClient(call.SourceId)
            ? new InvalidOperationException(
                $"The cluster has silos of release {Release.Version}, and this client is of release "
                    + $"{Release.OfCaller}. Upgrade Spreaders and repeat the command. Runs that are under way carry on."
            )
            : new OrleansException($"Silos of release {Release.Version} are taking over from those of earlier ones.");
    }

    private static bool HasVersion(IGrainCallContext call) =>
        call.IsOurs() && call.InterfaceMethod.DeclaringType!.IsDefined(typeof(VersionAttribute), inherit: false);

    // A silo's services call through a client of its own, which Orleans names "hosted-" and the silo's address.
    private static bool IsOutsideClient(GrainId? caller) =>
        caller is { } id && id.IsClient() && !id.Key.ToString().StartsWith("hosted-", StringComparison.Ordinal);
}
