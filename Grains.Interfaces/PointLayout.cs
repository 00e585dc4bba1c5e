using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;

namespace Spreaders.Grains.Interfaces;

/// <summary>The pilot's choices for one p, and where its sums are.</summary>
/// <param name="Threshold">See <see cref="Tuning"/>.</param>
/// <param name="BlockRuns">See <see cref="Tuning"/>.</param>
/// <param name="InfectionsPerArc">See <see cref="Tuning"/>.</param>
/// <param name="Shards">Of the only round, if release 1 wrote the layout.</param>
[GenerateSerializer, Immutable, Alias("point-layout")]
internal sealed record PointLayout(
    [property: Id(0)] int Threshold,
    [property: Id(1)] int BlockRuns,
    [property: Id(2)] double InfectionsPerArc,
    [property: Id(3)] int Shards
)
{
    /// <summary>Every round that may have stored sums. Null if release 1 wrote the layout.</summary>
    [Id(4)]
    public RoundLayout[]? Rounds { get; init; }

    /// <summary>The whole tuning as <see cref="StrictJson"/>. Null if release 1 wrote the layout.</summary>
    [Id(5)]
    public string? Json { get; init; }

    public static PointLayout Of(Tuning tuning) =>
        new(tuning.Threshold, tuning.BlockRuns, tuning.InfectionsPerArc, 0)
        {
            Rounds = [],
            Json = StrictJson.Write(tuning),
        };

    public Tuning ToTuning() =>
        Json is null ? new(Threshold, BlockRuns, InfectionsPerArc) : StrictJson.Read<Tuning>(Json);

    /// <summary>The rounds, with release 1's only one spelled out.</summary>
    public RoundLayout[] RoundsOr(bool simulated) => Rounds ?? [new RoundLayout("", Shards, simulated)];
}

/// <summary>The aggregators of one round.</summary>
/// <param name="Name">Part of their keys. It follows from the work, so a round planned again finds its sums.</param>
/// <param name="Shards">Their number.</param>
/// <param name="Done">Whether all of them are complete.</param>
[GenerateSerializer, Immutable, Alias("round-layout")]
internal sealed record RoundLayout(
    [property: Id(0)] string Name,
    [property: Id(1)] int Shards,
    [property: Id(2)] bool Done
)
{
    /// <summary>The name of all the sums taken over from an earlier run.</summary>
    public const string Kept = "kept/";

    /// <summary>A round of all of a run's runs from all nodes has no name, as in release 1.</summary>
    public static string NameOf(Round round, long runs)
    {
        var seeds = SHA256.HashData(MemoryMarshal.AsBytes(round.Rows.AsSpan()));
        return round == Round.FirstStage(runs)
            ? ""
            : FormattableString.Invariant(
                $"{round.Series}-{round.FirstRun}-{round.Runs}-{Convert.ToHexStringLower(seeds, 0, 8)}/"
            );
    }
}
