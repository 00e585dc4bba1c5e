using System.Globalization;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

/// <summary>Names of measures, nodes and places, and how they are put into sentences.</summary>
internal static class Names
{
    /// <summary>A longer label is cut, so that it cannot swamp a sentence or a table.</summary>
    public const int LabelLength = 40;

    public static string Symbol(RankBy by) => Measure.Of(by).Symbol;

    public static string Header(RankBy by) => Measure.Of(by).Header;

    public static string Title(RankBy by) => Measure.Of(by).Title;

    public static string Node(string label) => $"node {Label(label)}";

    public static string Label(string label) => Shorten(SafeText.Of(label), LabelLength);

    /// <summary>Marks the name as a name, since "horizon", "pair" and "message" are also English words.</summary>
    public static string Theory(string name) => $"the \"{name}\" theory";

    /// <summary>The same mark, for a legend.</summary>
    public static string Quoted(Theory theory) => $"\"{theory.Name()}\"";

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Joins those that say something.</summary>
    public static string Sentences(params string?[] all) => string.Join(' ', all.Where(one => one is [_, ..]));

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
