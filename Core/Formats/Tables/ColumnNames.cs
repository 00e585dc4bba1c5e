using System.Text.RegularExpressions;

namespace Spreaders.Core.Formats.Tables;

/// <summary>What the names in a header say. Case, spaces and punctuation are ignored.</summary>
internal static partial class ColumnNames
{
    private const string NodeWords =
        "node|vertex|id|name|label|user|person|people|individual|ind|actor|author|character|student|member|agent|"
        + "participant|patient|animal|species|protein|gene|interactor|item|word|city|country|airport|station|page|"
        + "friend|contact|partner|neighbou?r|col|column|var|field|v|x";

    private static readonly (string From, string To)[] Ends =
    [
        ("source", "target"),
        ("source", "destination"),
        ("source", "dest"),
        ("source", "sink"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("src", "target"),
        ("from", "to"),
        ("sender", "receiver"),
        ("sender", "recipient"),
        ("origin", "destination"),
        ("origin", "dest"),
        ("ego", "alter"),
        ("tail", "head"),
        ("citing", "cited"),
        ("parent", "child"),
        ("follower", "followee"),
        ("caller", "callee"),
        ("bait", "prey"),
        ("infector", "infectee"),
        ("case", "contact"),
        ("actor", "recipient"),
        ("startid", "endid"),
        ("startnode", "endnode"),
        ("quelle", "ziel"),
        ("von", "nach"),
        ("source", "cible"),
        ("origen", "destino"),
    ];

    private static readonly (string From, string To)[] Numberings = [("1", "2"), ("a", "b"), ("0", "1"), ("i", "j")];

    /// <summary>The pairs of columns that are named like the two ends of an edge, the likeliest first.</summary>
    public static (int From, int To)[] NodePairs(string[] names)
    {
        var keys = Keys(names);
        return [.. EndPairs(keys).Concat(NumberedPairs(keys)).Concat(Pair(keys, "u", "v")).Distinct()];
    }

    /// <summary>Whether two names, such as Source and Target, leave no doubt that the row is a header.</summary>
    public static bool NameEnds(string[] names) => EndPairs(Keys(names)).Any();

    /// <summary>Whether a name, such as Person or node_2, is a word for a node.</summary>
    public static bool IsNodeWord(string name) => NodeWord().IsMatch(Key(name));

    /// <summary>Whether a name rules its column out as one of nodes.</summary>
    public static bool IsAttribute(string name) => IsWeight(name) || AttributeWord().IsMatch(Key(name));

    public static bool IsWeight(string name) =>
        Key(name.Split('(', '[')[0]) is "weight" or "weights" or "w" or "edgeweight";

    /// <summary>Gephi's column that holds Directed or Undirected.</summary>
    public static bool IsType(string name) => Key(name) == "type";

    public static bool AreOfNodeTable(string[] names) =>
        Keys(names) is ["id" or "index" or "node" or "nodeid", "label" or "name", ..];

    /// <summary>A name without its numbering: "node" for Node_1.</summary>
    public static string Stem(string name) => Key(name).TrimEnd("0123456789".ToCharArray());

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // The cap keeps the search for pairs short on a matrix's header.
    private static string[] Keys(string[] names) => [.. names.Take(100).Select(Key)];

    private static IEnumerable<(int, int)> EndPairs(string[] keys) =>
        Ends.SelectMany(ends => Pair(keys, ends.From, ends.To))
            .Concat(
                from key in keys
                from ends in Ends
                where key.Contains(ends.From, StringComparison.Ordinal)
                let isNode = Qualifier().IsMatch(key.Replace(ends.From, "", StringComparison.Ordinal))
                where isNode || ends.From is "source" or "src"
                orderby !isNode
                from pair in Pair(keys, key, key.Replace(ends.From, ends.To, StringComparison.Ordinal))
                select pair
            );

    private static IEnumerable<(int, int)> NumberedPairs(string[] keys) =>
        from key in keys
        from marks in Numberings
        where key.EndsWith(marks.From, StringComparison.Ordinal)
        where key.Length == 1 ? char.IsLetter(key[0]) : !IsAttribute(key[..^1])
        from pair in Pair(keys, key, key[..^1] + marks.To)
        orderby pair.Item1 >= 2 && !IsNodeWord(key), pair.Item1
        select pair;

    private static IEnumerable<(int, int)> Pair(string[] keys, string first, string second) =>
        (Array.IndexOf(keys, first), Array.IndexOf(keys, second)) is ( >= 0, >= 0) and var pair ? [pair] : [];

    [GeneratedRegex($@"\A({NodeWords}){{1,2}}[0-9abij]?\z")]
    private static partial Regex NodeWord();

    [GeneratedRegex($@"\A({NodeWords}|index|idx|key){{1,2}}\z")]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"\A(|unnamed0|index|row|no|edge|edgeid|t|ts|day|year|hour|step|frame|layer|type|\w*time|(time|date)\w*)\z"
    )]
    private static partial Regex AttributeWord();
}
