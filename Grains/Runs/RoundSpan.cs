using Spreaders.Core.Estimates;

namespace Spreaders.Grains.Runs;

/// <summary>The stretch of its step that a round covers, in shares of the step. All values of p weigh alike.</summary>
/// <param name="Contenders">The nodes that the round gives more runs, or 0 if the step is the first stage.</param>
/// <param name="Before">The share worked through before the round.</param>
/// <param name="After">The same after it.</param>
/// <param name="Spared">The budget that the values of p which are settled have left unspent.</param>
internal sealed record RoundSpan(int Contenders, double Before, double After, double Spared = 0)
{
    /// <summary>A round with only the solvers.</summary>
    public static RoundSpan Whole { get; } = new(Contenders: 0, Before: 0, After: 1);

    /// <summary>From each p's next round and the runs of its first stage. One that is past it counts as done.</summary>
    public static RoundSpan OfFirstStage(IReadOnlyList<(Round? Next, long Runs)> points)
    {
        double Share(Func<Round, long> reached) =>
            points.Average(point => point.Next is { Rows: null } round ? (double)reached(round) / point.Runs : 1);
        return new(Contenders: 0, Share(round => round.FirstRun), Share(round => round.FirstRun + round.Runs));
    }

    /// <summary>From the share of its budget that each p has spent before the round, and will have after it.</summary>
    public static RoundSpan OfSettling(int contenders, List<(double Before, double After, bool IsDone)> points) =>
        new(
            contenders,
            points.Average(point => Math.Min(1, point.Before)),
            points.Average(point => Math.Min(1, point.After)),
            points.Average(point => point.IsDone ? Math.Max(0, 1 - point.After) : 0)
        );
}
