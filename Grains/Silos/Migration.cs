using Orleans.Runtime.Placement;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Silos;

/// <summary>Moves a grain off a silo on which its work has failed.</summary>
/// <remarks>
/// It goes to the next silo in the order of addresses, so repeating a call tries every silo with no list to keep.
/// Retiring the grain would not do: callers remember its silo, and would start it there again.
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
        catch (Exception fault) when (MayBeThisSilos(fault, context))
        {
            Leave(context.TargetContext);
            if (IsOfWork(fault))
            {
                throw Blame(context.TargetContext, fault);
            }

            throw;
        }
    }

    /// <summary>Whether a fault counts against the work, and is not one of the cluster that will pass.</summary>
    public static bool IsOfWork(Exception fault) => !Faults.MayPass(fault) && fault is not KeyNotFoundException;

    /// <summary>The fault as the grain's caller should see it.</summary>
    public SiloFaultException Blame(IGrainContext grain, Exception fault) =>
        new(Faults.Describe(fault)) { Silo = grain.Address.SiloAddress!, Candidates = Math.Max(1, Candidates().Count) };

    /// <summary>Moves the grain once its calls are answered. False if there is no other silo.</summary>
    public bool Leave(IGrainContext grain)
    {
        var here = grain.Address.SiloAddress!;
        var others = Candidates().Where(silo => !silo.Equals(here)).ToList();
        if ((others.Find(silo => silo.CompareTo(here) > 0) ?? others.FirstOrDefault()) is not { } next)
        {
            return false;
        }

        grain.Migrate(new() { [IPlacementDirector.PlacementHintKey] = next });
        return true;
    }

    // Outside a job, any fault but a lack of memory is the caller's. An IOException may be this silo's link to Redis.
    private static bool MayBeThisSilos(Exception fault, IIncomingGrainCallContext call) =>
        fault is not SiloFaultException
        && call.InterfaceMethod.DeclaringType?.Assembly == typeof(Release).Assembly
        && (
            call.MethodName == nameof(IBatchGrain.Advance)
                ? IsOfWork(fault) || fault is IOException
                : Faults.IsOutOfMemory(fault)
        );

    private List<SiloAddress> Candidates()
    {
        var active = membership.CurrentSnapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Active);
        var newest = active.GroupBy(silo => Release.OfSilo(silo.Name)).MaxBy(release => release.Key);
        return [.. newest?.Select(silo => silo.SiloAddress).Order().AsEnumerable() ?? []];
    }
}
