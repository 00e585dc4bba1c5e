using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>What the verdict says of the ranking: what predicts it, and how sure its first places are.</summary>
internal static class RankText
{
    /// <summary>With more runs of open places, the last are only called "others".</summary>
    private const int MostSpans = 8;

    /// <summary>A smaller network has no leaders to speak of, since at most half the nodes count as such.</summary>
    private const int FewestNodes = 4;

    public static string Agreement(double? tau, double? overlap, int nodes) =>
        (nodes < CentralityFinding.NodesForATop ? "" : $"{100 * overlap:0}% of the top 1% found, ")
        + $"Kendall τ {tau:0.00}";

    public static string? Centralities(Findings findings, int nodes, Terms terms)
    {
        if (nodes < FewestNodes || findings.Centrality is not var (key, found, leaders))
        {
            return null;
        }

        var name = key switch
        {
            "kcore" => "the k-core index",
            "eigenvector" => "eigenvector centrality",
            "nonbacktracking" => "non-backtracking centrality",
            _ => terms.Centrality(key),
        };

        // Where a centrality gives many nodes the same value, the count is the mean over the ways to break that tie.
        var count = double.IsInteger(found) ? $"{found:0}" : $"about {Math.Round(found):0}";
        return found < 1
            ? $"No centrality predicts the leaders: none can be relied on to find even one of the top {leaders}."
            : $"The centrality that best predicts the leaders is {name}, which finds {count} of the top {leaders}.";
    }

    public static string? Places(IReadOnlyList<Standing> places, SimulationOptions options, ProcessWords words)
    {
        int[] Where(Standing standing) =>
            [.. places.Index().Where(place => place.Item == standing).Select(place => place.Index + 1)];
        var open = Where(Standing.Open);
        var ties = Where(Standing.Tied).Length;
        if (open is [])
        {
            var within = $"within {Numbers.Exact(options.Tolerance)} of";
            var how = ties == 0 ? "ahead of" : ties == places.Count ? within : $"ahead of or {within}";
            return places.Count switch
            {
                0 => null,
                1 => $"The first place is settled with 95% confidence: it is {how} the next.",
                _ => $"The top {places.Count} places are settled with 95% confidence: each is {how} the next.",
            };
        }

        var which = open.Length == 1 ? $"place {open[0]} is" : $"places {Spans(open)} are";
        var rest = open.Length < places.Count ? $"; the rest of the top {places.Count} is settled" : "";
        return options.Top is null
            ? $"At {words.RunsEach(options.Runs)}, {which} open{rest}."
            : $"Within the budget, {which} still open{rest}.";
    }

    /// <summary>Ascending numbers, as in "1, 2, 4–7 and 9".</summary>
    private static string Spans(int[] numbers)
    {
        var spans = numbers
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .SelectMany(span => span.Count() > 2 ? [$"{span.First()}–{span.Last()}"] : span.Select(one => $"{one}"))
            .ToList();
        return Names.List(spans.Count > MostSpans ? [.. spans.Take(MostSpans - 1), "others"] : spans);
    }
}
