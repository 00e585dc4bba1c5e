using Microsoft.Extensions.DependencyInjection;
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
            .AddIncomingGrainCallFilter<OldCallerFilter>();
    }
}
