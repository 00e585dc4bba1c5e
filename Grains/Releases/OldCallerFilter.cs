using Orleans.CodeGeneration;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Releases;

/// <summary>Refuses a caller that would misread the answer.</summary>
internal sealed class OldCallerFilter : IIncomingGrainCallFilter
{
    public Task Invoke(IIncomingGrainCallContext context)
    {
        if (Release.OfCaller >= Release.OldestCaller || !HasVersion(context.InterfaceMethod.DeclaringType))
        {
            return context.Invoke();
        }

        // A silo waits out Orleans' exceptions, here until its run is taken over. A client prints any other and ends.
        throw IsOutsideClient(context.SourceId)
            ? new InvalidOperationException(
                $"The cluster has silos of release {Release.Version}, and this client is of release "
                    + $"{Release.OfCaller}. Upgrade Spreaders and repeat the command. Runs that are under way carry on."
            )
            : new OrleansException($"Silos of release {Release.Version} are taking over from those of earlier ones.");
    }

    private static bool HasVersion(Type? grainInterface) =>
        grainInterface?.Assembly == typeof(Release).Assembly
        && grainInterface.IsDefined(typeof(VersionAttribute), inherit: false);

    // A silo's services call through a client of its own, which Orleans names "hosted-" and the silo's address.
    private static bool IsOutsideClient(GrainId? caller) =>
        caller is { } id && id.IsClient() && !id.Key.ToString().StartsWith("hosted-", StringComparison.Ordinal);
}
