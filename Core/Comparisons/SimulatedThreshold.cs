using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

/// <summary>The epidemic threshold by the lifespan method: the λ at which finite avalanches last longest.</summary>
/// <remarks>
/// A curve with one peak has it between the nearest values on either side that are clearly lower than the highest.
/// The cut-off H also shifts the peak, by c·H^(−1/ν) on a large network. For ν ≤ 2 (mean field has 1, a ring 1.73)
/// what is left of that shift is at most the peak's move from H/4 to H, so the range is extended by that move.
/// This is part of run.json.
/// </remarks>
/// <param name="Lambda">The peak, from a parabola through the highest value and its neighbours.</param>
/// <param name="Low">The lower end of its range.</param>
/// <param name="High">The upper end.</param>
/// <param name="P">The p at the peak.</param>
/// <param name="Drift">How far the peak's λ moves from a quarter of the cut-off to the whole.</param>
internal sealed record SimulatedThreshold(
    [property: JsonPropertyName("lambda")] double Lambda,
    [property: JsonPropertyName("lambda_low")] double Low,
    [property: JsonPropertyName("lambda_high")] double High,
    [property: JsonPropertyName("p")] double P,
    [property: JsonPropertyName("drift")] double Drift
)
{
    /// <summary>With fewer values of λ no threshold is sought.</summary>
    public const int FewestPoints = 5;

    [JsonPropertyName("method"), JsonPropertyOrder(-1)]
    public string Method { get; init; } = "lifespan";

    /// <summary>Null with too few values, or unless the duration clearly falls on both sides of its peak.</summary>
    public static SimulatedThreshold? Find(IReadOnlyList<Lifespan> sweep)
    {
        Lifespan[] points =
        [
            .. sweep
                .Where(point => point is { Duration: { Value: not null, Error: not null }, Shorter: > 0 })
                .DistinctBy(point => point.Lambda)
                .OrderBy(point => point.Lambda),
        ];
        if (sweep.Count < FewestPoints || points is [])
        {
            return null;
        }

        var highest = points.MaxBy(point => point.Duration.Value)!;
        var lower = Array.FindAll(points, point => IsClearlyBelow(point, highest));
        var before = lower.LastOrDefault(point => point.Lambda < highest.Lambda);
        var after = lower.FirstOrDefault(point => point.Lambda > highest.Lambda);
        if (before is null || after is null)
        {
            return null;
        }

        var (lambda, p) = Peak(points, point => point.Duration.Value!.Value);
        var drift = lambda - Peak(points, point => point.Shorter).Lambda;
        return new SimulatedThreshold(
            lambda,
            Math.Max(0, before.Lambda + Math.Min(0, drift)),
            after.Lambda + Math.Max(0, drift),
            p,
            drift
        );
    }

    private static bool IsClearlyBelow(Lifespan point, Lifespan highest) =>
        highest.Duration.Value - point.Duration.Value
        > SimulatedMeasure.Significant * double.Hypot(highest.Duration.Error ?? 0, point.Duration.Error ?? 0);

    // A parabola's slope is linear, and equals that of a chord at the chord's middle.
    private static (double Lambda, double P) Peak(Lifespan[] points, Func<Lifespan, double> height)
    {
        var top = Array.IndexOf(points, points.MaxBy(height));
        if (top == 0 || top == points.Length - 1)
        {
            return (points[top].Lambda, points[top].P);
        }

        var left = points[top - 1];
        var middle = points[top];
        var right = points[top + 1];
        var rise = (height(middle) - height(left)) / (middle.Lambda - left.Lambda);
        var fall = (height(middle) - height(right)) / (right.Lambda - middle.Lambda);
        var lambda = (left.Lambda + middle.Lambda + (right.Lambda - left.Lambda) * rise / (rise + fall)) / 2;
        var side = lambda < middle.Lambda ? left : right;
        return (lambda, middle.P + (side.P - middle.P) * (lambda - middle.Lambda) / (side.Lambda - middle.Lambda));
    }
}
