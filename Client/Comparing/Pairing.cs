using System.Globalization;
using Spreaders.Client.Results;

namespace Spreaders.Client.Comparing;

/// <summary>One of the two ways to say how infectious a disease is.</summary>
/// <param name="Name">"p" or "λ".</param>
/// <param name="Of">A point's value.</param>
/// <param name="WasTyped">Whether a run's points were given on this scale, and not worked out from the other.</param>
internal sealed record Scale(string Name, Func<PointRecord, double> Of, Func<RunRecord, bool> WasTyped)
{
    public static Scale P { get; } = new("p", point => point.P, run => run.Parameters.Lambda is null);

    public static Scale Lambda { get; } = new("λ", point => point.Lambda, run => run.Parameters.Lambda is not null);
}

internal sealed record PointPair(PointRecord One, PointRecord Other);

/// <summary>Which p of one run goes with which of another.</summary>
/// <param name="Scale">What the partners have in common.</param>
/// <param name="IsExact">Whether they are equal in it, at least as printed. If not, they are the nearest.</param>
/// <param name="Pairs">In the order of the first run.</param>
internal sealed record Pairing(Scale Scale, bool IsExact, PointPair[] Pairs)
{
    /// <summary>Values that differ by less than this share count as equal.</summary>
    private const double Same = 1e-6;

    /// <summary>How summaries and reports round p and λ.</summary>
    private const string Printed = "G4";

    /// <summary>For the middle of a sentence.</summary>
    public string Rule => $"{(IsExact ? "equal" : "nearest")} {Scale.Name}";

    public static Pairing Of(RunRecord one, RunRecord other)
    {
        // λ means the same in any process and p does not, so p comes first only if both runs were given it.
        Scale[] scales =
            !one.HasLambda || !other.HasLambda ? [Scale.P]
            : Scale.P.WasTyped(one) && Scale.P.WasTyped(other) ? [Scale.P, Scale.Lambda]
            : [Scale.Lambda, Scale.P];
        var found = scales
            .Select(scale => new Pairing(scale, IsExact: true, Partners(one, other, scale)))
            .Where(pairing => pairing.Pairs.Length > 0)
            .ToList();

        // 0 is 0 on both scales, so it does not tell which was meant. Where only rounded values agree, a run that was
        // given p is the likelier to have copied it.
        var telling = found.FindAll(pairing => pairing.Pairs.Any(pair => pair.One.P > 0));
        var fallback = scales.Length == 1 ? Scale.P : Scale.Lambda;
        return telling.Find(pairing => pairing.Pairs.Any(pair => pair.One.P > 0 && AreEqual(pair, pairing.Scale)))
            ?? telling.Find(pairing => pairing.Scale == Scale.P)
            ?? telling.FirstOrDefault()
            ?? found.FirstOrDefault()
            ?? new Pairing(fallback, IsExact: false, Nearest(one, other, fallback));
    }

    /// <summary>Equal values, and those of which one was typed just as the other is printed.</summary>
    private static PointPair[] Partners(RunRecord one, RunRecord other, Scale scale)
    {
        var pairs = Nearest(one, other, scale).Where(pair => AreEqual(pair, scale)).ToList();

        // Several points of a fine sweep may print alike. A copy goes to the nearest of them that is still free.
        var copies = Copies(one, other, scale)
            .Concat(Copies(other, one, scale).Select(pair => new PointPair(pair.Other, pair.One)))
            .OrderBy(pair => Math.Abs(scale.Of(pair.One) - scale.Of(pair.Other)));
        foreach (var copy in copies)
        {
            if (!pairs.Exists(pair => pair.One.P == copy.One.P || pair.Other.P == copy.Other.P))
            {
                pairs.Add(copy);
            }
        }

        return [.. one.Results.SelectMany(point => pairs.Where(pair => ReferenceEquals(pair.One, point)))];
    }

    /// <summary>Each typed value of a run, with every point of another that is printed as that very value.</summary>
    private static IEnumerable<PointPair> Copies(RunRecord run, RunRecord source, Scale scale) =>
        from copy in scale.WasTyped(run) ? run.Results : []
        join original in source.Results on scale.Of(copy) equals Rounded(scale.Of(original))
        select new PointPair(copy, original);

    private static PointPair[] Nearest(RunRecord one, RunRecord other, Scale scale)
    {
        PointRecord To(PointRecord point) => other.Results.MinBy(near => Math.Abs(scale.Of(near) - scale.Of(point)))!;
        return [.. one.Results.Select(point => new PointPair(point, To(point)))];
    }

    private static bool AreEqual(PointPair pair, Scale scale) =>
        Math.Abs(scale.Of(pair.One) - scale.Of(pair.Other)) <= Same * scale.Of(pair.One);

    private static double Rounded(double value) =>
        double.Parse(value.ToString(Printed, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
