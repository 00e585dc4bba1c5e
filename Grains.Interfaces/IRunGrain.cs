using Orleans.CodeGeneration;

namespace Spreaders.Grains.Interfaces;

/// <summary>One run, keyed by its id. It carries on by itself until it is done, with or without a client.</summary>
[Alias("run"), Version(Release.Version)]
internal interface IRunGrain : IGrainWithGuidKey
{
    /// <summary>Starts the run on an uploaded network. Calling again is harmless, and revives a failed run.</summary>
    [Alias("start")]
    Task Start(RunRequest request);

    /// <summary>Answers when the run has ended or the wait is over. The wait is cut to a few seconds.</summary>
    [Alias("status")]
    Task<RunStatus> Status(TimeSpan wait);

    /// <summary>For each p, where its sums so far are, or null until its pilot is done.</summary>
    [Alias("layouts")]
    Task<PointLayout?[]> Layouts();

    /// <summary>A chunk of the <see cref="Parcel"/> that holds the result of a finished choice at one p.</summary>
    [Alias("read-choice")]
    Task<ResultChunk> ReadChoice(int point, int index);

    /// <summary>Takes a finished run up again, to redo what the store has lost of it.</summary>
    [Alias("repair")]
    Task Repair();

    /// <summary>Stops the run if it is going, and deletes all that it has stored.</summary>
    [Alias("discard")]
    Task Discard();
}

/// <summary>One chunk of a result, and how many there are.</summary>
[GenerateSerializer, Immutable, Alias("result-chunk")]
internal sealed record ResultChunk([property: Id(0)] byte[] Bytes, [property: Id(1)] int Chunks);
