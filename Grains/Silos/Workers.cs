using System.Collections.Concurrent;
using Orleans.Runtime.Placement;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Silos;

/// <summary>The live silos and what each offers.</summary>
internal sealed class Workers(IClusterMembershipService membership, IGrainFactory grains, ILocalSiloDetails local)
{
    private readonly ConcurrentDictionary<SiloAddress, Task<WorkerInfo>> known = new();

    public SiloHealth Health { get; } = new(TimeProvider.System);

    public SiloAddress Here => local.SiloAddress;

    /// <summary>False for the silo inside a client's process, which has no gateway.</summary>
    public bool IsCluster => local.GatewayAddress is not null;

    /// <summary>Makes the grains that the calling async method activates from now on start on the given silo.</summary>
    public static void PlaceOn(SiloAddress silo) => RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);

    public bool IsActive(SiloAddress silo) => membership.CurrentSnapshot.GetSiloStatus(silo) == SiloStatus.Active;

    /// <summary>The threads of each silo of the newest release. Orleans places no grain on an earlier one.</summary>
    /// <param name="longestWait">For silos that are asked for the first time. One that is late is left out.</param>
    public async Task<Dictionary<SiloAddress, int>> Threads(TimeSpan longestWait)
    {
        foreach (var (silo, answer) in known)
        {
            if (!IsActive(silo) || answer.IsFaulted || answer.IsCanceled)
            {
                known.TryRemove(silo, out _);
            }
        }

        var active = membership.CurrentSnapshot.Members.Keys.Where(IsActive);
        var asked = active.ToDictionary(silo => silo, silo => known.GetOrAdd(silo, _ => Task.Run(() => Ask(silo))));
        await Task.WhenAny(Task.WhenAll(asked.Values), Task.Delay(longestWait));
        var answers = asked.Where(one => one.Value.IsCompletedSuccessfully).ToList();
        var newest = answers.Select(one => one.Value.Result.KernelVersion).Append(Release.Version).Max();
        return answers
            .Where(one => one.Value.Result.KernelVersion == newest)
            .ToDictionary(one => one.Key, one => one.Value.Result.Threads);
    }

    // Callers cache a grain's address, so a worker that once started on the wrong silo might always start there.
    // Every question therefore goes to a grain with a new key.
    private async Task<WorkerInfo> Ask(SiloAddress silo)
    {
        PlaceOn(silo);
        return await grains.GetGrain<IWorkerGrain>($"{silo.ToParsableString()}/{Guid.NewGuid():N}").Describe();
    }
}
