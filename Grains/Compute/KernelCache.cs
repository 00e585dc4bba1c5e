using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;

namespace Spreaders.Grains.Compute;

/// <summary>One thread's last kernel. A new one costs time in proportion to the network, and the next batch is usually alike.</summary>
internal sealed class KernelCache
{
    private Kernel? last;

    public Kernel For(Network network, double p, SimulationOptions options) =>
        last is not null && last.Network == network && last.P == p && last.Options == options
            ? last
            : last = new Kernel(network, p, options);

    public void Clear() => last = null;
}
