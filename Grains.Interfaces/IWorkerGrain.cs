namespace Spreaders.Grains.Interfaces;

/// <summary>Speaks for one silo. Its key starts with the address, and it is placed there by the caller.</summary>
/// <remarks>It has no version, so that every release can ask every other. Its messages only ever gain fields.</remarks>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe"), ResponseTimeout("00:00:05")]
    Task<WorkerInfo> Describe();
}

[GenerateSerializer, Immutable, Alias("worker-info")]
internal sealed record WorkerInfo([property: Id(0)] int Threads, [property: Id(1)] int KernelVersion);
