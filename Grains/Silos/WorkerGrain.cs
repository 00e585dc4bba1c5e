using Orleans.Placement;
using Spreaders.Core.Avalanches;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Silos;

[GrainType("worker"), RandomPlacement]
internal sealed class WorkerGrain(WorkerSettings settings) : Grain, IWorkerGrain
{
    public Task<WorkerInfo> Describe()
    {
        DeactivateOnIdle();
        if (this.GetPrimaryKeyString().Split('/')[0] == GrainContext.Address.SiloAddress!.ToParsableString())
        {
            return Task.FromResult(new WorkerInfo(settings.Threads, Kernel.Version));
        }

        // Placement ignores the hint for a silo that has only just joined. The caller asks again.
        throw new OrleansException("The silo is not ready for work yet.");
    }
}
