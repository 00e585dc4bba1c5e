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

    private void Split(ReadOnlySpan<char> line)
    {
        const string Dividers = " \t,=\u00A0";
        while ((line = line.TrimStart(Dividers)) is [var first, .. var rest])
        {
            if (first == '"' || (first == '\'' && rest.Contains('\'')))
            {
                var end = rest.IndexOf(first);
                words.Enqueue(
                    end >= 0
                        ? rest[..end].ToString()
                        : throw source.Fault($"the quote in {Phrase.Quote(line)} is never closed. Close it.")
                );
                line = rest[(end + 1)..];
            }
            else
            {
                // A keyword may touch what follows it, as in "labels:a,b".
                var length =
                    line.StartsWith("labels:", StringComparison.OrdinalIgnoreCase) ? "labels:".Length
                    : line.IndexOfAny(Dividers) is >= 0 and var end ? end
                    : line.Length;
                words.Enqueue(line[..length].ToString());
                line = line[length..];
            }
        }
    }
}
