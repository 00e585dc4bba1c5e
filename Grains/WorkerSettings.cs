namespace Spreaders.Grains;

/// <summary>What one silo offers, and how long it keeps what nobody uses.</summary>
internal sealed record WorkerSettings(int Threads)
{
    /// <summary>How long a finished or failed run waits to be collected.</summary>
    public TimeSpan KeepResults { get; init; } = TimeSpan.FromDays(7);

    /// <summary>How long a network and its theories outlast their last run.</summary>
    public TimeSpan KeepNetworks { get; init; } = TimeSpan.FromMinutes(10);
}
