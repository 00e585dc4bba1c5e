using System.Text;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Lists;

/// <summary>Finds the node that a cell of a user's list stands for.</summary>
/// <param name="labels">Those of the network.</param>
/// <param name="unescape">Undoes what our own tables do to a label that a spreadsheet would run as a formula.</param>
internal sealed class NodeFinder(NodeLabels labels, Func<string, string> unescape)
{
    /// <summary>The labels that are not as they look, by how they look.</summary>
    private readonly ILookup<string, string> lookalikes = labels
        .Texts.Where(label => Appearance(label) != label)
        .ToLookup(Appearance);

    public bool AllAreNumbers => labels.Texts.Length == 0;

    /// <summary>Whether a line that starts like a comment could be meant for a node, as #flu could.</summary>
    public bool SomeLookLikeComments { get; } = labels.Texts.Any(label => RowReader.IsComment(label));

    public string Label(int node) => labels[node];

    public bool IsNode(string cell) => Find(cell) is not null;

    /// <summary>The label as it stands comes first. 7.0 finds the node 7, since pandas and NumPy write it so.</summary>
    public int? Find(string cell) =>
        Exact(cell)
        ?? Exact(unescape(cell))
        ?? (Numeral.Whole(cell) is { } whole ? Exact(Numeral.Spell(whole)) : null)
        ?? OnlyLookalike(cell);

    /// <summary>For a table that we wrote, in which every label that needs it is known to be escaped.</summary>
    public int? FindEscaped(string cell) => Exact(unescape(cell)) ?? Find(cell);

    /// <summary>Another label that is the same as a node's but for its outer spaces.</summary>
    public string? PaddedTwin(string label) =>
        lookalikes[Appearance(label)].FirstOrDefault(twin => twin != label && twin.Trim() == label);

    /// <summary>A label that differs from the cell only in case, spacing, leading zeros or the like.</summary>
    public string? Near(string cell)
    {
        var key = LabelDoubts.Normalised(cell.Trim('\''));
        bool IsAlike(string label) => LabelDoubts.Normalised(label).Equals(key, StringComparison.OrdinalIgnoreCase);
        return Exact(key) is { } node ? labels[node] : labels.Texts.FirstOrDefault(IsAlike);
    }

    /// <summary>Evens out what editors change unseen: spaces, apostrophes and the encoding of accents.</summary>
    private static string Appearance(string label)
    {
        if (!label.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return label.Trim();
        }

        var plain = new StringBuilder(label.Length);
        foreach (var letter in label.Trim())
        {
            var start = plain.Length;
            var usual = char.IsWhiteSpace(letter) ? ' ' : letter == '’' ? '\'' : letter;
            Accents.AppendDecomposed(plain, char.ToLowerInvariant(usual));
            plain[start] = char.IsUpper(letter) ? char.ToUpperInvariant(plain[start]) : plain[start];
        }

        return plain.ToString();
    }

    private int? OnlyLookalike(string cell)
    {
        var looks = Appearance(cell);
        int[] nodes = [.. lookalikes[looks].Append(looks).Select(Exact).OfType<int>().Distinct()];
        return nodes is [var only] && looks != "" ? only : null;
    }

    private int? Exact(string label)
    {
        var isNumber = LabelTable.IsNumber(label, out var number);
        var place = isNumber
            ? Array.BinarySearch(labels.Numbers, number)
            : Array.BinarySearch(labels.Texts, label, StringComparer.Ordinal);
        return place < 0 ? null : place + (isNumber ? 0 : labels.Numbers.Length);
    }
}
