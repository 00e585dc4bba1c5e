using Orleans.Runtime.Placement;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Silos;

/// <summary>Moves a grain off a silo on which its work has failed.</summary>
/// <remarks>
/// The grain goes to the next silo in the order of addresses, so repeating a call tries every silo with no list to
/// keep. Deactivating it would not be enough: callers remember its silo, and would start it there again.
/// </remarks>
internal sealed class Migration(IClusterMembershipService membership) : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        // The hint was for this grain. Passed on, it could start other grains on a silo that this one has left.
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        try
        {
            await context.Invoke();
        }
        catch (Exception fault) when (MaySucceedElsewhere(fault, context))
        {
            Leave(context.TargetContext);
            if (Faults.IsJobFailure(fault))
            {
                throw Blame(context.TargetContext, fault);
            }

            throw;
        }
    }

    /// <summary>The fault as the grain's caller should see it: with this silo, and how many could be tried.</summary>
    public SiloFaultException Blame(IGrainContext grain, Exception fault) =>
        new(Faults.Describe(fault)) { Silo = grain.Address.SiloAddress!, Candidates = Math.Max(1, Candidates().Count) };

    /// <summary>Moves the grain once its calls are answered. False if there is no other silo.</summary>
    public bool Leave(IGrainContext grain)
    {
        var here = grain.Address.SiloAddress!;
        var others = Candidates().Where(silo => !silo.Equals(here)).ToList();
        var next = others.Find(silo => silo.CompareTo(here) > 0) ?? others.FirstOrDefault();
        if (next is null)
        {
            return false;
        }

        grain.Migrate(new() { [IPlacementDirector.PlacementHintKey] = next });
        return true;
    }

    // Another silo may do better at a job that failed, and an IOException may come from this silo's link to Redis.
    // Other calls do little work, so unless memory ran out they would fail on any silo.
    private static bool MaySucceedElsewhere(Exception fault, IIncomingGrainCallContext call)
    {
        // Every job grain names its polling method Advance.
        var isJob = call.MethodName == nameof(IBatchGrain.Advance);
        return fault is not SiloFaultException
            && call.IsOurs()
            && (isJob ? Faults.IsJobFailure(fault) || fault is IOException : Faults.IsOutOfMemory(fault));
    }

    /// <summary>The active silos of the newest release, in the order of their addresses.</summary>
    private List<SiloAddress> Candidates()
    {
        var active = membership.CurrentSnapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Active);
        var newest = active.GroupBy(silo => Release.OfSilo(silo.Name)).MaxBy(release => release.Key);
        return [.. newest?.Select(silo => silo.SiloAddress).Order().AsEnumerable() ?? []];
    }
}
