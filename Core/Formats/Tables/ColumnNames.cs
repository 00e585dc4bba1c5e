using System.Text.RegularExpressions;

namespace Spreaders.Core.Formats.Tables;

/// <summary>What the names in a header say. Case, spaces and punctuation are ignored.</summary>
internal static partial class ColumnNames
{
    /// <summary>The points of names that are words for nodes, such as person and contact.</summary>
    private const int ForNodeWords = 4;

    /// <summary>Keeps the search for pairs short on a matrix's header.</summary>
    private const int MostNames = 100;

    /// <summary>The points of names that leave no doubt, such as source and target.</summary>
    public const int Sure = 16;

    /// <summary>The points of names that merely go together, such as herd1 and herd2.</summary>
    public const int Likely = 8;

    private const string BlankWords = "col|column|var|field|v|x";

    private const string NodeWords =
        "node|vertex|id|name|label|user|person|people|individual|ind|actor|author|character|student|member|agent|"
        + "participant|patient|animal|species|protein|gene|interactor|item|word|city|country|airport|station|page|"
        + "friend|contact|partner|neighbou?r|case|farm|herd|holding|premises|hospital|facility|"
        + BlankWords;

    /// <summary>Words for an edge's first end, each with those for its second. Earlier pairs win ties.</summary>
    private static readonly (string From, string To)[] Ends =
    [
        ("source", "target|destination|dest|sink"),
        ("src", "dst|dest|tgt|trg|target"),
        ("from", "to"),
        ("sender", "receiver|recipient"),
        ("origin", "destination|dest"),
        ("ego", "alter"),
        ("tail", "head"),
        ("citing", "cited"),
        ("parent", "child"),
        ("follower", "followee"),
        ("caller", "callee"),
        ("bait", "prey"),
        ("infector", "infectee|infected|case"),
        ("inf", "sus"),
        ("case", "contact"),
        ("off", "on"),
        ("donor", "recipient"),
        ("seller", "buyer"),
        ("sending", "receiving"),
        ("departure", "arrival"),
        ("subject", "object"),
        ("actor", "recipient"),
        ("startid", "endid"),
        ("startnode", "endnode"),
        ("quelle", "ziel"),
        ("von", "nach"),
        ("source", "cible"),
        ("origen", "destino"),
    ];

    /// <summary>Last letters that number the two ends, as in herd1 and herd2.</summary>
    private static readonly string[] Numberings = ["12", "ab", "01", "ij", "uv"];

    /// <summary>The pairs of columns that are named like the two ends of an edge, the likeliest first.</summary>
    public static (int From, int To, int Points)[] NodePairs(string[] names)
    {
        var keys = Keys(names);
        return [.. EndPairs(keys).Concat(NumberedPairs(keys)).OrderByDescending(pair => pair.Points)];
    }

    /// <summary>Whether two names, such as Source and Target, leave no doubt that the row is a header.</summary>
    public static bool NameEnds(string[] names) => EndPairs(Keys(names)).Any(pair => pair.Points > Likely);

    /// <summary>Two columns whose names do not go together. They earn points if both are words for nodes.</summary>
    public static (int From, int To, int Points) LoosePair(string[] names, int one, int other)
    {
        string[] both = [names.ElementAtOrDefault(one) ?? "", names.ElementAtOrDefault(other) ?? ""];
        var areNodeWords = both.All(name => name != "" && IsNodeWord(name) && !BlankWord().IsMatch(Key(name)));
        var points = areNodeWords ? ForNodeWords : 0;
        return both[1] != "" && IsSource(both[1]) ? (other, one, points) : (one, other, points);
    }

    /// <summary>Whether two words in lower case, such as "from" and "to", mark a first end and a second.</summary>
    /// <remarks>A join in pandas or R marks them x and y, and a name that is used twice does not mark them.</remarks>
    public static bool MarkEnds(string first, string second) =>
        Ends.Any(ends => ends.From == first && ends.To.Split('|').Contains(second))
        || (first, second) is ("x", "y") or ("", "" or "1" or "2")
        || (first.Length == 1 && Numberings.Contains(first + second));

    public static bool IsSource(string name) => SourceWord().IsMatch(Key(name));

    public static bool IsInfector(string name) => Key(name) is "infector" or "infectorid" or "infectedby";

    /// <summary>Whether a name is that of a place or event which people share.</summary>
    public static bool IsVenue(string name) => VenueWord().IsMatch(Key(name));

    /// <summary>Whether a name is that of a count, whose zero means no link.</summary>
    public static bool IsCount(string name) => CountName().IsMatch(name.Split('(', '[')[0].Trim()) && !IsMeasure(name);

    /// <summary>Whether a name is that of a number whose zero is an ordinary value.</summary>
    public static bool IsMeasure(string name) => MeasureName().IsMatch(name);

    /// <summary>Whether a name, such as Person or node_2, is a word for a node.</summary>
    public static bool IsNodeWord(string name) => NodeWord().IsMatch(Key(name));

    /// <summary>Whether a name rules its column out as one of nodes.</summary>
    public static bool IsAttribute(string name) =>
        IsWeight(name) || AttributeWord().IsMatch(Key(name)) || IsCount(name) || IsMeasure(name);

    public static bool IsWeight(string name) =>
        Key(name.Split('(', '[')[0]) is "weight" or "weights" or "w" or "edgeweight";

    /// <summary>Whether a name, such as Date or case_id, keeps its column from being taken for weights.</summary>
    public static bool IsNoAmount(string name) => AttributeWord().IsMatch(Key(name)) || MomentOrId().IsMatch(name);

    /// <summary>Gephi's column that holds Directed or Undirected.</summary>
    public static bool IsType(string name) => Key(name) == "type";

    public static bool AreOfNodeTable(string[] names) =>
        Keys(names) is ["id" or "index" or "node" or "nodeid", "label" or "name", ..];

    /// <summary>A name without its numbering: "node" for Node_1.</summary>
    public static string Stem(string name) => Key(name).TrimEnd("0123456789".ToCharArray());

    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string[] Keys(string[] names) => [.. names.Take(MostNames).Select(Key)];

    private static IEnumerable<(int From, int To, int Points)> EndPairs(string[] keys) =>
        from key in keys
        from ends in Ends
        where key.Contains(ends.From, StringComparison.Ordinal)
        let rest = key.Replace(ends.From, "", StringComparison.Ordinal)
        where rest == "" || Qualifier().IsMatch(rest) || !IsAttribute(rest)
        let points = rest == "" ? Sure + 2
        : Qualifier().IsMatch(rest) ? Sure
        : Likely + (IsSource(ends.From) ? 2 : 0)
        from to in ends.To.Split('|')
        from other in new[] { key.Replace(ends.From, to, StringComparison.Ordinal), to + "id" }
        where rest is "" or "id" || other != to + "id"
        where keys.Contains(other)
        select (Array.IndexOf(keys, key), Array.IndexOf(keys, other), points);

    private static IEnumerable<(int From, int To, int Points)> NumberedPairs(string[] keys) =>
        from key in keys
        from marks in Numberings
        where key.EndsWith(marks[0])
        where key.Length == 1 ? char.IsLetter(key[0]) : marks != "uv" && !IsAttribute(key[..^1])
        let other = key[..^1] + marks[1]
        where keys.Contains(other)
        let points = BlankWord().IsMatch(key) ? 0 : Likely + (key.Length == 1 || IsNodeWord(key) ? ForNodeWords : 0)
        select (Array.IndexOf(keys, key), Array.IndexOf(keys, other), points);

    [GeneratedRegex($@"\A({BlankWords})[0-9]*\z")]
    private static partial Regex BlankWord();

    [GeneratedRegex(@"\A(source|src|(from|origin|infector|infectedby|sender|ego)(id|case)?\z)")]
    private static partial Regex SourceWord();

    [GeneratedRegex(
        @"\A(venue|place|location|site|event|meeting|group|club|ward|room|household|school|class|market|movie|item)"
            + @"(id|no|name|code)?\z"
    )]
    private static partial Regex VenueWord();

    [GeneratedRegex(
        @"(?i:\A(n|nn|cnt|total|sum|flows?|value|strength|volume|amount|quantity|qty|heads?"
            + @"|anzahl|antall|nombre|cantidad)\z"
            + @"|\A(n|nb|nbr|num|no|number|total)[\W_]+(?!id\z)\w|\A(number|num|nb)\z|[\W_]n\z"
            + @"|(\A|[\W_])(counts?|freq|frequency)(\z|[\W_])"
            + @"|\A(n|nb|num|total)?(contacts|trips|flights|passengers|commuters|workers|travell?ers|migrants"
            + @"|transfers|movements|moves|shipments|animals|patients|visits|calls|messages"
            + @"|interactions|encounters)\z)"
            + @"|\A(n|nb|[Nn]um|[Nn]umber|[Nn]o(?=Of))[A-Z][a-z]|[a-z]Count\z"
    )]
    private static partial Regex CountName();

    [GeneratedRegex(
        @"(?i:(\A|[\W_])(age|sex|gender|grade|score|rating|rssi|dist|distance|km|lat|lon|latitude|longitude|delay"
            + @"|los|stay|generation)\d?(\z|[\W_]))|[a-z](Age|Sex|Gender|Grade)\z"
    )]
    private static partial Regex MeasureName();

    [GeneratedRegex($@"\A({NodeWords}){{1,2}}[0-9abij]?\z")]
    private static partial Regex NodeWord();

    [GeneratedRegex($@"\A({NodeWords}|index|idx|key){{1,2}}\z")]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"\A(|unnamed0|index|row|no|edge|edgeid|t|ts|at|day|week|month|year|hour|step|frame|layer|type"
            + @"|\w*time|(time|date)\w*)\z"
    )]
    private static partial Regex AttributeWord();

    [GeneratedRegex(
        @"(?i:\A(key|label|week|month|period|wave|when|at)\z|(\A|[\W_])(id|date|year|start|begin|end|onset|terminus)\z)"
            + @"|[a-z]I[dD]\z"
    )]
    private static partial Regex MomentOrId();
}
