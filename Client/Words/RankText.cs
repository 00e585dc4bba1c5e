using Spreaders.Core;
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

    /// <summary>Says what the table's mark means.</summary>
    private const string Uncertain = "uncertain (\"open\")";

    public static string? Centralities(Findings findings, int nodes, Terms terms) =>
        nodes >= FewestNodes && findings.Centrality is { } best ? Centrality(best, terms) : null;

    public static string Centrality(CentralityFinding best, Terms terms)
    {
        var (key, found, leaders) = best;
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

    /// <summary>Which places are settled and what that means, or which are open and why.</summary>
    public static string? Places(SimulationResult result)
    {
        var places = result.Places;
        int[] open = [.. Enumerable.Range(1, places.Count).Where(place => places[place - 1] == Standing.Open)];
        return places is [] ? null
            : open is not [] ? Open(result, open)
            : result.Setup.Rules.TestsNextPlaceOnly ? SettledByEarlierRule(places.Count)
            : Settled(result);
    }

    /// <summary>Such a test does not allow for the number of rivals, so it has no level of confidence.</summary>
    public static string SettledByEarlierRule(int places) =>
        $"{TheTop(places)} settled only by the looser test of an earlier release. "
        + "For 95% confidence, run the command again with --overwrite.";

    /// <summary>The gap within which nodes tie. It is wider if their chance of becoming endemic is tiny.</summary>
    public static string Tolerance(double tolerance, double? leastChance)
    {
        var floor = $"{100 * tolerance * Endemicity.RealChance:0.############} percentage points";
        return leastChance is > 0 and < Endemicity.RealChance
            ? $"{Numbers.Exact(tolerance)} (or {floor}, for a chance below {Numbers.Exact(Endemicity.RealChance)})"
            : Numbers.Exact(tolerance);
    }

    private static string Settled(SimulationResult result)
    {
        var places = result.Places;
        var nodes = result.Nodes;
        var leaders = Ranking.First(places.Count, result.Network, node => Ranking.KeyOf(nodes[node], result.RankedBy));
        var chances = result.RankedBy == RankBy.Endemic ? Array.ConvertAll(leaders, node => 1 - nodes[node].B) : [];
        var tiedChances = chances.Where((chance, place) => chance > 0 && places[place] == Standing.Tied);
        var within = Tolerance(result.Options.Tolerance, tiedChances.Min(chance => (double?)chance));
        var ahead = places.Contains(Standing.Ahead) ? "A node marked \"ahead\" beats every node below it." : null;
        var tie = places.Contains(Standing.Tied)
            ? $"A \"tie\" is within {within} of the next node, and none below it is better by more."
            : null;
        var bySize = chances.Contains(0) ? "Nodes with no endemic outbreak are compared by size." : null;
        return Names.Sentences($"{TheTop(places.Count)} settled with 95% confidence.", ahead, tie, bySize);
    }

    private static string Open(SimulationResult result, int[] open)
    {
        var options = result.Options;
        var count = result.Places.Count;
        var which = open.Length == 1 ? $"place {open[0]} is" : $"places {Spans(open)} are";
        var rest = open.Length < count ? $"; the rest of the top {count} is settled" : "";

        // With enough runs from every node, only a lack of finite outbreaks can leave a node unmeasured.
        if (result.Selection.Unmeasured is > 0 and var unmeasured && options.Runs >= GuardedMargins.FewestOutbreaks)
        {
            return $"For {Wording.Nodes(unmeasured)}, too few outbreaks died out to measure "
                + $"{Measure.Of(result.RankedBy).ShortPhrase}, so {which} {Uncertain}.";
        }

        return options.Top is null
            ? $"At {Terms.Of(result).Process.RunsEach(options.Runs)}, {which} {Uncertain}{rest}."
            : $"Within the budget, {which} still {Uncertain}{rest}.";
    }

    private static string TheTop(int places) => places == 1 ? "The first place is" : $"The top {places} places are";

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
