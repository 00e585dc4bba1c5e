using System.Text.Json.Serialization;

namespace Spreaders.Core.Estimates;

/// <summary>One step of a study: the same runs for each of some rows, a row being one <see cref="Scenario"/>.</summary>
/// <param name="Series">Each row has numbered, independent series of runs. Series 0 is the first stage.</param>
/// <param name="FirstRun">The first of the runs within their series. It starts a block.</param>
/// <param name="Runs">Runs for each row.</param>
/// <param name="Rows">The rows' numbers in increasing order, or null for one row for every node.</param>
internal sealed record Round(
    int Series,
    long FirstRun,
    long Runs,
    [property: JsonPropertyName("seeds")] int[]? Rows = null
)
{
    /// <summary>A longer list would make messages grow with the network.</summary>
    public const int MostRows = 4096;

    /// <summary>
    /// The scenario of each of the <see cref="Rows"/>, or null if each is the single seed node with its number.
    /// Sums are stored by series and row, so within a series a study must not give one number to two scenarios.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Scenario[]? Scenarios { get; init; }

    /// <summary>The mean infections in a run, if earlier rounds have shown it. It only sizes batches.</summary>
    public double? WorkPerRun { get; init; }

    public static Round FirstStage(long runs) => new(0, 0, runs);
}
