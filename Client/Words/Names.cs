using System.Globalization;
using Spreaders.Core;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>What measures and nodes are called.</summary>
internal static class Names
{
    public static string Measure(RankBy by, Terms terms) =>
        terms.IsSir ? "the mean final size"
        : by == RankBy.Endemic ? "the chance of becoming endemic, 1 − b"
        : $"the mean {Symbol(by)} of outbreaks that die out";

    /// <summary>For the middle of a sentence.</summary>
    public static string Brief(RankBy measure) =>
        measure switch
        {
            RankBy.Endemic => "the chance of becoming endemic",
            RankBy.Duration => "the duration",
            _ => "the size",
        };

    public static string Symbol(RankBy by) => by == RankBy.Endemic ? "1 − b" : $"{by}".ToLowerInvariant();

    public static string Title(RankBy by) => by == RankBy.Endemic ? "1 − b" : $"{by}";

    public static string Node(string label) => $"node {Label(label)}";

    public static string Label(string label) => Shorten(SafeText.Of(label), 40);

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Ordinal(int number) =>
        (number % 100 / 10, number % 10) switch
        {
            (not 1, 1) => $"{number}st",
            (not 1, 2) => $"{number}nd",
            (not 1, 3) => $"{number}rd",
            _ => $"{number}th",
        };

    public static string Shorten(string text, int most)
    {
        var characters = new StringInfo(text);
        return characters.LengthInTextElements <= most ? text : $"{characters.SubstringByTextElements(0, most - 1)}…";
    }
}
