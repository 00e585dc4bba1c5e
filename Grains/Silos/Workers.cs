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

    /// <summary>The silos of the latest release that is up. Orleans ignores a hint for any other.</summary>
    public async Task<List<(SiloAddress Silo, WorkerInfo Info)>> Newest(TimeSpan patience)
    {
        var all = await List(patience);
        var latest = all.Select(one => one.Info.KernelVersion).Append(Release.Version).Max();
        return [.. all.Where(one => one.Info.KernelVersion == latest)];
    }

    /// <summary>
    /// The active silos that have answered, waiting a little for those being asked for the first time.
    /// </summary>
    private async Task<IReadOnlyList<(SiloAddress Silo, WorkerInfo Info)>> List(TimeSpan patience)
    {
        foreach (var (silo, answer) in known)
        {
            if (!IsActive(silo) || answer.IsFaulted || answer.IsCanceled)
            {
                known.TryRemove(silo, out _);
            }
        }

        var answers = membership
            .CurrentSnapshot.Members.Keys.Where(IsActive)
            .Select(silo => (Silo: silo, Answer: known.GetOrAdd(silo, address => Task.Run(() => Ask(address)))))
            .ToList();
        await Task.WhenAny(Task.WhenAll(answers.Select(one => one.Answer)), Task.Delay(patience));
        return
        [
            .. answers.Where(one => one.Answer.IsCompletedSuccessfully).Select(one => (one.Silo, one.Answer.Result)),
        ];
    }

    // A worker that once started on the wrong silo may do so for good, since callers cache its address. So every
    // question has a key of its own. Release 1 does not answer those, and has no need to: it gets no work.
    private async Task<WorkerInfo> Ask(SiloAddress silo)
    {
        PlaceOn(silo);
        return await grains.GetGrain<IWorkerGrain>($"{silo.ToParsableString()}/{Guid.NewGuid():N}").Describe();
    }
}
