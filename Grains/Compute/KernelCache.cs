using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Processes;

namespace Spreaders.Grains.Compute;

/// <summary>One thread's last kernel. A new one takes time to set up, and the next batch is usually alike.</summary>
internal sealed class KernelCache
{
    private Kernel? last;

    public Kernel For(Setup setup) => last?.Setup == setup ? last : last = EpidemicProcess.KernelFor(setup);

    public void Clear() => last = null;
}
