using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Spreaders.Core.Estimates;

namespace Spreaders.Grains.Interfaces;

/// <summary>The pilot's choices for one p, and where its sums are.</summary>
/// <remarks><see cref="Tuning"/> and <see cref="Rounds"/> read them. Both are in Legacy, with fields 0 to 3.</remarks>
[GenerateSerializer, Immutable, Alias("point-layout")]
internal sealed partial record PointLayout
{
    [Id(4)]
    private readonly RoundLayout[]? rounds;

    /// <summary>The tuning as <see cref="StrictJson"/>.</summary>
    [Id(5)]
    private string? json;

    public IEnumerable<RoundLayout> FinishedRounds => Rounds.Where(round => round.Done);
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

    /// <summary>The estimated share of the budget for settling that the round takes. Only progress uses it.</summary>
    [Id(3)]
    public double BudgetShare { get; init; }

    /// <summary>The name is empty for a round that gives every node all the runs that the user asked for.</summary>
    public static string NameOf(Round round, RunRequest request)
    {
        var scenarios = Encoding.UTF8.GetBytes(round.Scenarios is null ? "" : StrictJson.Write(round.Scenarios));
        var hash = SHA256.HashData([.. MemoryMarshal.AsBytes(round.Rows.AsSpan()), .. scenarios]);
        return round == Round.FirstStage(request.Parameters.Runs ?? 0)
            ? ""
            : FormattableString.Invariant(
                $"{round.Series}-{round.FirstRun}-{round.Runs}-{Convert.ToHexStringLower(hash, 0, 8)}/"
            );
    }
}
