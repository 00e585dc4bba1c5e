using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The answer of a sweep, which is where its epidemic threshold lies, and how that was found.</summary>
internal sealed class ThresholdText(RunRecord run)
{
    /// <summary>Keeps a bound that is a whole hundredth, but for rounding, from moving out to the next.</summary>
    private const double Rounding = 1e-6;

    private readonly Terms terms = Terms.Of(run);
    private readonly List<PointRecord> points = [.. run.Results.OrderBy(point => point.Lambda)];

    public string Answer =>
        run switch
        {
            { ThresholdSimulated: { } found } => Found(found),
            { IsSimulated: false } => $"{ByTheory} Only a simulation, with 'spreaders run', can show where it is.",
            _ when Onset is var (below, above) =>
                $"{terms.Process.SetIn} between λ = {below:G4} and {above:G4}, "
                    + $"where their share from a random node passes {Level}.",
            _ => $"No epidemic threshold shows {Range}. {(SoughtPeak ? WhyNoPeak() : WhyNoOnset())}",
        };

    /// <summary>Null where the answer is theory's own.</summary>
    public string? Method =>
        run switch
        {
            { ThresholdSimulated: not null } =>
                "The threshold is placed where the outbreaks that die out last longest. Its range allows for noise, "
                    + "the gaps between the values of λ, and the cut-off of "
                    + $"{Wording.Count(run.Parameters.MaxSteps, terms.Time.Unit)}. {ByTheory}",
            { IsSimulated: true } when SoughtPeak && Onset is not null =>
                "The outbreaks that die out last longest at the threshold, but their duration has no clear peak here, "
                    + $"so it cannot be placed more exactly. {ByTheory}",
            { IsSimulated: true } => ByTheory,
            _ => null,
        };

    private static string Level => Numbers.Exact(Endemicity.RealChance);

    private bool SoughtPeak => run is { HasLifespans: true, SoughtThreshold: true };

    /// <summary>The nearest λ at which the share that takes off is clearly below the level, and above it.</summary>
    private (double Below, double Above)? Onset =>
        points.Find(IsClearlyAbove) is { } above
        && points.FindLast(point => point.Lambda < above.Lambda && IsClearlyBelow(point)) is { } below
            ? (below.Lambda, above.Lambda)
            : null;

    private string Range => $"from λ = {points[0].Lambda:G4} to {points[^1].Lambda:G4}";

    private string ByTheory =>
        $"{Names.Capital(terms.Process.Threshold.Name)} puts the threshold "
        + run switch
        {
            { Immune: { } immune } => ImmuneText.Threshold(immune, terms),
            { ThresholdQuenched: { } p } => $"at λ = 1 ({terms.Time.P.Symbol} = {p:G4}).",
            _ => "at λ = 1, which no p reaches.",
        };

    private string Found(SimulatedThreshold found)
    {
        // The range is rounded outwards, to as many decimals as keep the peak apart from its ends.
        var decimals = Math.Min(found.Lambda - found.Low, found.High - found.Lambda) < 0.02 ? 3 : 2;
        var unit = Math.Pow(10, decimals);
        string Lambda(double value) => value.ToString($"F{decimals}", null);
        var low = Math.Floor(unit * found.Low + Rounding) / unit;
        var high = Math.Ceiling(unit * found.High - Rounding) / unit;
        return $"The epidemic threshold is near λ = {Lambda(found.Lambda)} ({terms.Time.P.Symbol} = {found.P:G3}), "
            + $"between {Lambda(low)} and {Lambda(high)}. "
            + "Below it outbreaks die out; above it they can become endemic.";
    }

    private string WhyNoPeak()
    {
        const string Longest = "Outbreaks that die out last longest at the threshold, and here they do so at the";
        var peak = points.MaxBy(point => point.Mean(Measure.Duration));
        return peak == points[^1] ? $"{Longest} highest λ: extend the range upwards."
            : peak == points[0] ? $"{Longest} lowest λ: extend the range downwards."
            : WhyNoOnset();
    }

    private string WhyNoOnset() =>
        points.TrueForAll(IsClearlyBelow)
            ? $"Under {Level} of outbreaks {terms.Process.TookOff} at every value: try higher ones."
        : IsClearlyAbove(points[0])
            ? $"Over {Level} of outbreaks {terms.Process.TookOff} even at the lowest value: try lower ones."
        : "These runs cannot tell where outbreaks take off: widen the range, or raise --runs.";

    private bool IsClearlyAbove(PointRecord point) => Share(point) - Margin(point) > Endemicity.RealChance;

    private bool IsClearlyBelow(PointRecord point) => Share(point) + Margin(point) < Endemicity.RealChance;

    private double? Share(PointRecord point) => terms.Process.Chance.Influence(point.Mean(terms.Process.Chance));

    private double? Margin(PointRecord point) => SimulatedMeasure.Significant * point.Error(terms.Process.Chance);
}
