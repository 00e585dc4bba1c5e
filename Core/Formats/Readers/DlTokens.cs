using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>The words of a UCINET DL file, which spaces, commas and equals signs divide unless quoted.</summary>
internal sealed class DlTokens(TextSource source)
{
    private readonly Queue<string> words = [];

    /// <summary>Whether the line of the last word has no more.</summary>
    public bool AtLineEnd => words.Count == 0;

    /// <summary>The next word on this line, without taking it.</summary>
    public string? Following => words.TryPeek(out var word) ? word : null;

    /// <summary>The next word on any line, or null at the end.</summary>
    public string? Next()
    {
        while (words.Count == 0 && source.TryReadLine(out var line))
        {
            Split(line);
        }

        return words.TryDequeue(out var word) ? word : null;
    }

    /// <summary>The next word, where the end of the file is an error with the given cause.</summary>
    public string Next(string endsEarly) => Next() ?? throw source.Error(endsEarly);

    private void Split(ReadOnlySpan<char> line)
    {
        const string Dividers = " \t,=\u00A0";
        for (line = line.TrimStart(Dividers); line is [var first, .. var rest]; line = line.TrimStart(Dividers))
        {
            if (first == '"' || (first == '\'' && rest.Contains('\'')))
            {
                var end = rest.Contains(first)
                    ? rest.IndexOf(first)
                    : throw source.Error($"the quote in {Phrase.Quote(line)} is never closed. Close it.");
                words.Enqueue(rest[..end].ToString());
                line = rest[(end + 1)..];
            }
            else
            {
                // A keyword may touch what follows it, as in "labels:a,b".
                var isKeyword = line.StartsWith("labels:", StringComparison.OrdinalIgnoreCase);
                var end = isKeyword ? "labels:".Length : line.IndexOfAny(Dividers);
                var word = end < 0 ? line : line[..end];
                words.Enqueue(word.ToString());
                line = line[word.Length..];
            }
        }
    }
}
