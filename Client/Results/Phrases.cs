using System.Globalization;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using Spreaders.Silo;

namespace Spreaders.Client.Results;

/// <summary>A result in words and rounded numbers, the same in the terminal and in the report.</summary>
internal static class Phrases
{
    public static string Network(RunRecord run) =>
        $"{run.Network.Source}: {run.Nodes:N0} nodes, {run.Edges:N0} edges, largest eigenvalue {run.LambdaMax:G6}";

    public static string Point(PointRecord point) => $"λ = {point.Lambda:G4} (p = {point.P:G4})";

    public static string Ranking(PointRecord point) =>
        point.RankedFrom switch
        {
            null => "ranked by degree, since no theory has values here",
            "simulation" => $"ranked by {Measure(point.RankedBy)}",
            var theory => $"ranked by {Measure(point.RankedBy)}, from the {theory} theory",
        };

    public static string Measure(RankBy by) =>
        by == RankBy.Endemic ? "the chance of becoming endemic, 1 − b" : $"the mean {Symbol(by)} of finite avalanches";

    public static string Symbol(RankBy by) => by == RankBy.Endemic ? "1 − b" : $"{by}".ToLowerInvariant();

    public static string Title(RankBy by) => by == RankBy.Endemic ? "1 − b" : $"{by}";

    public static string Node(string label) => $"node {Shorten(SafeText.Of(label), 40)}";

    /// <summary>The table of the leading nodes. Its second column is the label.</summary>
    public static (string[] Header, IEnumerable<string[]> Rows) Leaders(
        RunRecord run,
        PointRecord point,
        int labelLength = 40
    )
    {
        // Beside a simulation there is room for the paper's theory and the best of the others.
        var simulated = run.Parameters.Runs is not null;
        var best = TheoryNames.BestFirst.Where(run.Parameters.Theories.Contains).Take(1).Append(Theory.Qmf);
        var theories = run
            .Parameters.Theories.Where(theory => !simulated || best.Contains(theory))
            .Select(theory => theory.Name())
            .ToList();
        string[] IfSimulated(params string[] cells) => simulated ? cells : [];
        return (
            ["rank", "node", "degree", .. IfSimulated(Symbol(point.RankedBy), "95% interval"), .. theories],
            point.Top.Select(
                string[] (leader, place) =>
                    [
                        $"{place + 1}",
                        Shorten(SafeText.Of(leader.Node), labelLength),
                        $"{leader.Degree}",
                        .. IfSimulated(Number(leader.Value), Interval(leader.Low, leader.High)),
                        .. theories.Select(theory => Number(leader.Theories.GetValueOrDefault(theory))),
                    ]
            )
        );
    }

    public static IEnumerable<string> Findings(PointRecord point)
    {
        if (point.B is { } b)
        {
            var endemic =
                b == 1 ? "none became endemic" : $"{WithError(100 * (1 - b), 100 * point.BSe)}% became endemic";
            var finite = point.Size is null
                ? ""
                : $"; the finite ones had mean duration {WithError(point.Duration, point.DurationSe)} and size {WithError(point.Size, point.SizeSe)}";
            yield return $"Of {point.Avalanches:N0} avalanches, {endemic}{finite}.";
        }

        // The verdict speaks of the closest theory; the paper's own always gets a line.
        if (
            point.Agreement is { ClosestTheory: not "qmf" } agreement
            && agreement.Theories.GetValueOrDefault("qmf")?.Of(point.RankedBy) is { MeanError: { } error } fit
        )
        {
            var ranks = fit.KendallTau is { } tau ? $" (Kendall τ {tau:F2})" : "";
            yield return $"Quenched mean field (qmf): its mean {Symbol(point.RankedBy)} {Wording.Gap(error)}{ranks}.";
        }

        foreach (var sentence in point.Agreement?.Verdict ?? [])
        {
            yield return sentence;
        }
    }

    public static IEnumerable<string> Warnings(PointRecord point) =>
        point.Thinning is { WeightedFinite: > 0 and var count }
            ?
            [
                .. point.Agreement?.Warnings ?? [],
                $"{Wording.Count(count, "avalanche")} died out after surviving thinning, so some errors are wider than they would be with --no-thinning.",
            ]
            : point.Agreement?.Warnings ?? [];

    /// <summary>Four significant digits, with their trailing zeros so that a column lines up.</summary>
    public static string Number(double? number) =>
        number switch
        {
            null => "–",
            0 => "0",
            { } value when Math.Abs(value) is < 1e-4 or >= 1e7 => value.ToString(
                "0.00e0",
                CultureInfo.InvariantCulture
            ),
            { } value => Fixed(value, 3 - Magnitude(value)),
        };

    public static string Interval(double? low, double? high) => low is null ? "–" : $"{Number(low)} – {Number(high)}";

    /// <summary>A value rounded to the second digit of its standard error.</summary>
    public static string WithError(double? value, double? error) =>
        value is { } mean && error is > 0 and { } spread
            ? $"{Fixed(mean, 1 - Magnitude(spread))} ± {Fixed(spread, 1 - Magnitude(spread))}"
            : Number(value);

    public static string Shorten(string text, int most)
    {
        var characters = new StringInfo(text);
        return characters.LengthInTextElements <= most ? text : $"{characters.SubstringByTextElements(0, most - 1)}…";
    }

    private static int Magnitude(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string Fixed(double value, int decimals) =>
        value.ToString($"F{Math.Clamp(decimals, 0, 12)}", CultureInfo.InvariantCulture);
}
