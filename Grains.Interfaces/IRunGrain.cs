using Orleans.CodeGeneration;

namespace Spreaders.Grains.Interfaces;

/// <summary>One run, keyed by its id. It carries on by itself until it is done, with or without a client.</summary>
[Alias("run"), Version(Release.Version)]
internal interface IRunGrain : IGrainWithGuidKey
{
    /// <summary>Starts the run on an uploaded graph. Repeating the call is harmless, and revives a failed run.</summary>
    [Alias("start")]
    Task Start(RunRequest request);

    /// <summary>The status, as soon as the run has ended or else after the wait, which is at most a few seconds.</summary>
    [Alias("status")]
    Task<RunStatus> Status(TimeSpan wait);

    /// <summary>Stops the run if it is going, and deletes all that it has stored.</summary>
    [Alias("discard")]
    Task Discard();
}
