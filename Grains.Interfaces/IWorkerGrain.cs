namespace Spreaders.Grains.Interfaces;

/// <summary>Speaks for one silo. Keyed by its address, and placed there by the caller.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe"), ResponseTimeout("00:00:05")]
    Task<WorkerInfo> Describe();
}

[GenerateSerializer, Immutable, Alias("worker-info")]
internal sealed record WorkerInfo([property: Id(0)] int Threads, [property: Id(1)] int KernelVersion);
