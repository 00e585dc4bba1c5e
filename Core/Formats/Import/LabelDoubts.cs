using System.Text;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>Looks over all the labels of an edge list for placeholders, and for one node spelled in two ways.</summary>
internal static class LabelDoubts
{
    /// <summary>A 0 is suspect if the next id is at least this, and so no part of a count from 0.</summary>
    private const int LeastIdApartFromZero = 100;

    /// <summary>Every placeholder is shorter, so longer labels need no look-up.</summary>
    private const int PlaceholderLength = 10;

    /// <summary>Up to this many stray numbers are suspected of being codes for "nobody". More are ids.</summary>
    private const int MostCodes = 3;

    private static readonly HashSet<string> Placeholders = new(
        ["?", "??", ".", "unknown", "missing", "none", "null", "n/a", "n.a.", "not known", "nobody", "(blank)"],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsPlaceholder(ReadOnlySpan<char> label) =>
        label is "NA" or "NaN" || Placeholders.GetAlternateLookup<ReadOnlySpan<char>>().Contains(label);

    public static IEnumerable<string> Of(Network network)
    {
        var words = network.Labels.Texts.Where(label => label.Length < PlaceholderLength && IsPlaceholder(label));
        if (Codes(network).Concat(words).ToArray() is [_, ..] suspects)
        {
            var list = string.Join(',', suspects);
            var isBare = list.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is ',' or '-' or '.' or '/');
            var verb = suspects.Length == 1 ? "was kept as a node" : "were kept as nodes";
            var subject = suspects.Length == 1 ? "it marks" : "they mark";
            yield return $"{string.Join(" and ", suspects.Select(label => Phrase.Quote(label)))} {verb}. "
                + $"If {subject} a missing value, use --missing={(isBare ? list : $"'{list}'")}.";
        }

        if (NearDuplicates(network.Labels).ToArray() is [var (one, other), .. var more])
        {
            var were = more.Length == 1 ? "was" : "were";
            var others = more.Length > 0 ? $", as {were} {Wording.Count(more.Length, "more such pair")}" : "";
            yield return $"{Phrase.Quote(one)} and {Phrase.Quote(other)} were kept as two nodes{others}, though they "
                + "differ only in case, spacing, a last full stop, leading zeros or Unicode form. "
                + "If they are one, spell them alike.";
        }
    }

    /// <summary>Surveys code "nobody" as a number well outside the ids: -1, 0 or 999.</summary>
    private static IEnumerable<string> Codes(Network network)
    {
        var ids = network.Labels.Numbers;
        var negative = ids.TakeWhile(id => id < 0).Count();
        var hasFewNegative = negative <= MostCodes && 2 * negative < network.NodeCount;
        var nodes = Enumerable.Range(0, hasFewNegative ? negative : 0).ToList();
        var isAmongWords = ids.Length <= MostCodes && network.Labels.Texts.Length > 2 * ids.Length;

        // The ids are sorted, so a 0 comes right after the negative ones.
        var hasZero = negative < ids.Length && ids[negative] == 0;
        var isZeroApart = isAmongWords || ids.ElementAtOrDefault(negative + 1) >= LeastIdApartFromZero;
        if (hasZero && isZeroApart && network.Degree(negative) > 1)
        {
            nodes.Add(negative);
        }

        var endsInNines = ids is [.., >= 99] && $"{ids[^1]}".All(digit => digit == '9');
        if (endsInNines && (isAmongWords || (ids.Length > MostCodes && ids[^2] < ids[^1] / 2)))
        {
            nodes.Add(ids.Length - 1);
        }

        return nodes.Select(network.Label);
    }

    private static IEnumerable<(string, string)> NearDuplicates(NodeLabels labels)
    {
        var seen = new Dictionary<string, string>(labels.Texts.Length, StringComparer.OrdinalIgnoreCase);
        foreach (var label in labels.Texts)
        {
            var key = Normalised(label);
            if (LabelTable.IsNumber(key, out var number) && Array.BinarySearch(labels.Numbers, number) >= 0)
            {
                yield return (key, label);
            }
            else if (!seen.TryAdd(key, label))
            {
                yield return (seen[key], label);
            }
        }
    }

    /// <summary>Evens out spacing, accents, full-width and invisible characters, leading zeros and last dots.</summary>
    public static string Normalised(string label)
    {
        if (!label.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            var id = label is ['0', _, ..] ? Numeral.Natural(label) : null;
            return id < long.MaxValue ? $"{id}" : label.TrimEnd('.');
        }

        var plain = new StringBuilder(label.Length);
        foreach (var letter in label)
        {
            if (char.IsWhiteSpace(letter))
            {
                plain.Append(plain.Length == 0 || plain[^1] == ' ' ? "" : " ");
            }
            else if (char.GetUnicodeCategory(letter) != System.Globalization.UnicodeCategory.Format)
            {
                var narrow = letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;
                Accents.AppendDecomposed(plain, char.ToLowerInvariant(narrow));
            }
        }

        return plain.ToString().TrimEnd(' ', '.');
    }
}
