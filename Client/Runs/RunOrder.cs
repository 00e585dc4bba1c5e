using Spreaders.Client.Results;

namespace Spreaders.Client.Runs;

/// <summary>What a user asks for.</summary>
internal sealed record RunOrder(NetworkSource Source, RunParameters Parameters, string Folder)
{
    public bool Overwrite { get; init; }

    /// <summary>Whether the same run, already finished, is kept even with <see cref="Overwrite"/>.</summary>
    public bool KeepIfSame { get; init; }

    public bool Report { get; init; }

    public bool Detach { get; init; }
}
