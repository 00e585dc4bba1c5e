using System.Text.RegularExpressions;
using Spectre.Console.Rendering;

namespace Spreaders.Client.Terminal;

/// <summary>Fits text and tables to a terminal, which left to itself would break a line within a number.</summary>
internal static partial class TerminalLayout
{
    /// <summary>Nothing is fitted in a file or a pipe, so that a search finds whole sentences.</summary>
    public const int Unlimited = int.MaxValue;

    public const int ColumnGap = 2;

    /// <summary>A terminal that claims less does not know its width.</summary>
    private const int LeastWidth = 20;

    public static int WidthOf(bool isRedirected)
    {
        try
        {
            return isRedirected || Console.WindowWidth < LeastWidth ? Unlimited : Console.WindowWidth;
        }
        catch (IOException)
        {
            return Unlimited;
        }
    }

    /// <summary>The columns of a terminal that a text takes.</summary>
    public static int Cells(string text) => new Segment(text).CellCount();

    /// <summary>Breaks at spaces. Only a word longer than a line, such as a path, is left to the terminal.</summary>
    public static List<string> Lines(string text, int width)
    {
        var phrases = Phrases().Matches(text).Select(phrase => phrase.Value);
        var unbroken = phrases.SelectMany(phrase => Cells(phrase) > width ? phrase.Split(' ') : [phrase]);
        return Cells(text) <= width ? [text] : Fill(unbroken, width);
    }

    /// <summary>Pads a command so that the terminal wraps it between words. A newline would spoil a copy.</summary>
    public static string Command(string command, int width)
    {
        if (Cells(command) <= width)
        {
            return command;
        }

        var lines = Fill(ShellWords().Matches(command).Select(word => word.Value), width - 1);
        return string.Concat(lines.SkipLast(1).Select(line => line + new string(' ', width - Cells(line) % width)))
            + lines[^1];
    }

    /// <summary>Cuts a table that is too wide into blocks of columns, each led by the first column.</summary>
    public static List<int[]> Blocks(IReadOnlyList<string[]> rows, int width)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => Cells(row[column]))).ToArray();
        List<int[]> blocks = [[0]];
        for (var column = 1; column < widths.Length; column++)
        {
            if (blocks[^1].Length > 1 && blocks[^1].Sum(at => widths[at] + ColumnGap) + widths[column] > width)
            {
                blocks.Add([0]);
            }

            blocks[^1] = [.. blocks[^1], column];
        }

        return blocks;
    }

    private static List<string> Fill(IEnumerable<string> words, int width)
    {
        List<string> lines = [];
        foreach (var word in words)
        {
            if (lines.Count > 0 && Cells(lines[^1]) + 1 + Cells(word) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    // "1.5 ± 0.2", "p = 0.1" and "1 − b" stay on one line.
    [GeneratedRegex("[^ ]+(?: [±=−] [^ ]+)*")]
    private static partial Regex Phrases();

    // A space that is escaped or within quotes does not end a word of a command.
    [GeneratedRegex(@"(?:\\.|'[^']*'|[^ ])+")]
    private static partial Regex ShellWords();
}
