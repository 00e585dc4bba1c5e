namespace Spreaders.Grains.Interfaces;

/// <summary>Says what one silo offers. Its key starts with the silo's address, and the caller places it.</summary>
/// <remarks>It has no version, so that every release can ask every other. Its messages only ever gain fields.</remarks>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe"), ResponseTimeout("00:00:05")]
    Task<WorkerInfo> Describe();
}

[GenerateSerializer, Immutable, Alias("worker-info")]
internal sealed record WorkerInfo([property: Id(0)] int Threads, [property: Id(1)] int KernelVersion);
