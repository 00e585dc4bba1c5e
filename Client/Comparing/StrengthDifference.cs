using Spreaders.Client.Words;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Comparing;

/// <summary>How two runs differ in how infectious their diseases are.</summary>
/// <remarks>
/// Two different epidemics can agree in p or in λ, but not in both. If p means the same in both, an equal p is the same
/// disease, and that is like for like. If it does not, an equal λ is.
/// </remarks>
internal static class StrengthDifference
{
    /// <summary>A gap below this share is within the rounding of a printed value.</summary>
    private const double Negligible = 1e-3;

    /// <summary>The scale on which the first run should agree with a second that has these settings.</summary>
    public static Scale FairScale(RunPair runs, RunParameters second, bool isWeighted)
    {
        var first = runs.One.Record.Parameters;
        var shareMeaningOfP =
            first.Recovery == second.Recovery
            && first.Continuous == second.Continuous
            && first.Transmission == second.Transmission
            && Terms.Of(runs.One.Record).IsWeighted == isWeighted;
        return shareMeaningOfP || !runs.BothHaveLambda ? Scale.P : Scale.Lambda;
    }

    public static Difference? Of(RunPair runs)
    {
        var pairing = runs.Pairing;
        if (!pairing.IsExact)
        {
            Scale[] scales = runs.BothHaveLambda ? [Scale.Lambda, Scale.P] : [Scale.P];
            var gaps = string.Join(", and ", scales.Select(scale => Gap(runs, scale)));
            return new(Aspect.Points, $"The runs share no value of λ or p, so the nearest are compared: {gaps}");
        }

        var free = pairing.Scale == Scale.P ? Scale.Lambda : Scale.P;
        bool IsApart(PointPair pair) =>
            Math.Abs(free.Of(pair.Other) - free.Of(pair.One)) > Negligible * free.Of(pair.One);
        if ((free == Scale.Lambda && !runs.BothHaveLambda) || !pairing.Pairs.Any(IsApart))
        {
            return null;
        }

        var second = runs.Other.Record;
        var isFair = pairing.Scale == FairScale(runs, second.Parameters, Terms.Of(second).IsWeighted);
        var meaning = (free == Scale.P, isFair) switch
        {
            (true, false) => "So the two diseases are not equally infectious",
            (true, true) => "That is to be expected, since p means something else in each",
            (false, false) => "The same p means something else in each, so these are not the same disease",
            (false, true) when runs.HasImmune => "So it is the same disease, with another λ before anyone is immune",
            (false, true) => "So it is the same disease, at another distance from the threshold that theory puts at "
                + "λ = 1. For the same distance, give both runs the same --lambda",
        };
        var straddles = pairing.Pairs.Any(pair => (pair.One.LambdaMet > 1) != (pair.Other.LambdaMet > 1));
        var aspect = free == Scale.P ? Aspect.P : Aspect.Lambda;
        return new(aspect, $"At equal {pairing.Scale.Name}, {Gap(runs, free)}. {meaning}")
        {
            IsAvoidable = !isFair,
            IsWarning = free == Scale.Lambda && straddles,
        };
    }

    /// <summary>As in "p is 48% to 57% higher in 'sir' than in 'sis' (0.0007 against 0.0004 at the widest)".</summary>
    private static string Gap(RunPair runs, Scale scale)
    {
        var pairs = Array.FindAll(runs.Pairing.Pairs, pair => scale.Of(pair.One) > 0 && scale.Of(pair.Other) > 0);
        if (pairs is [])
        {
            var (one, other) = runs.Pairing.Pairs[0];
            return $"{scale.Name} is {scale.Of(one):G4} in {runs.Names.One} and {scale.Of(other):G4} in "
                + runs.Names.Other;
        }

        double Ratio(PointPair pair) => scale.Of(pair.Other) / scale.Of(pair.One);
        var widest = pairs.MaxBy(pair => Math.Abs(Math.Log(Ratio(pair))))!;
        var example = $"{scale.Of(widest.Other):G4} against {scale.Of(widest.One):G4}";
        return $"{scale.Name} is {Range(pairs.Min(Ratio), pairs.Max(Ratio))} in {runs.Names.Other} than in "
            + $"{runs.Names.One} ({example}{(pairs.Length > 1 ? " at the widest" : "")})";
    }

    private static string Range(double least, double most)
    {
        static string Size(double ratio) => Numbers.Percent(Math.Abs(ratio - 1));
        static string Span(double near, double far) =>
            Size(near) == Size(far) ? Size(far) : $"{Size(near)} to {Size(far)}";
        return least >= 1 ? $"{Span(least, most)} higher"
            : most <= 1 ? $"{Span(most, least)} lower"
            : $"from {Size(least)} lower to {Size(most)} higher";
    }
}
