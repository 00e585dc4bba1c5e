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
            { HasLifespans: true, SoughtThreshold: true } => $"No epidemic threshold shows {Range}. {WhyNone()}",
            _ => Onset(),
        };

    /// <summary>Null where the answer is theory's own.</summary>
    public string? Method =>
        run switch
        {
            { ThresholdSimulated: not null } =>
                "The threshold is placed where the outbreaks that die out last longest. Its range allows for noise, "
                    + "the gaps between the values of λ, and the cut-off of "
                    + $"{Wording.Count(run.Parameters.MaxSteps, terms.Time.Unit)}. {ByTheory}",
            { IsSimulated: true } => ByTheory,
            _ => null,
        };

    private string Range => $"from λ = {points[0].Lambda:G4} to {points[^1].Lambda:G4}";

    private string ByTheory =>
        $"{Names.Capital(terms.Process.Threshold.Name)} puts the threshold at λ = 1"
        + (run.ThresholdQuenched is { } p ? $" ({terms.Time.P.Symbol} = {p:G4})." : ", which no p reaches.");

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

    private string WhyNone()
    {
        const string Longest = "Outbreaks that die out last longest at the threshold, and here they do so at the";
        var peak = points.MaxBy(point => point.Mean(Measure.Duration));
        return peak == points[^1] ? $"{Longest} highest λ: extend the range upwards."
            : peak == points[0] ? $"{Longest} lowest λ: extend the range downwards."
            : "The duration of the outbreaks that die out has no clear peak there: widen the range, or raise --runs.";
    }

    /// <summary>Where the share of outbreaks that take off passes a fixed level, which needs no peak.</summary>
    private string Onset()
    {
        var share = $"from a random node, the share of outbreaks that {terms.Process.TookOff}";
        var level = Numbers.Exact(Endemicity.RealChance);
        return Names.Capital(
            points.FindIndex(TakesOff) switch
            {
                < 0 => $"{share} stays below {level} {Range}: try higher values.",
                0 => $"{share} is above {level} even at the lowest λ: try lower values.",
                var first => $"{share} passes {level} between λ = {points[first - 1].Lambda:G4} "
                    + $"and {points[first].Lambda:G4}.",
            }
        );
    }

    private bool TakesOff(PointRecord point) =>
        terms.Process.Chance.Influence(point.Mean(terms.Process.Chance)) >= Endemicity.RealChance;
}
