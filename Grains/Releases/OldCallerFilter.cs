using Orleans.CodeGeneration;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Releases;

/// <summary>Refuses a caller so old that it would misread the answer. So no grain ever sees its messages.</summary>
internal sealed class OldCallerFilter : IIncomingGrainCallFilter
{
    public Task Invoke(IIncomingGrainCallContext context)
    {
        if (Release.OfCaller >= Release.OldestCaller || !HasVersion(context))
        {
            return context.Invoke();
        }

        // An old silo retries after an OrleansException, until its run is taken over. An old client would retry too,
        // so it gets another type, which it prints before it ends.
        throw IsOutsideClient(context.SourceId)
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
