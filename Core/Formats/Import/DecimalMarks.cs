using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>Watches how a file spells its weights, since the mark in 1,234 or 1.234 may group thousands.</summary>
internal sealed partial class DecimalMarks(TextSource source)
{
    private (char Mark, string Text, long Line)? first;
    private bool isSurelyDecimal;
    private bool hasWholeNumbers;

    /// <summary>Whether the file looks as if saved where the comma is the decimal mark.</summary>
    public bool ExpectsComma { get; set; }

    public void Note(ReadOnlySpan<char> weight, long line)
    {
        var at = weight.IndexOfAny('.', ',');
        if (at < 0)
        {
            hasWholeNumbers = true;
            return;
        }

        first ??= (weight[at], weight.ToString(), line);
        if (first is var (mark, text, firstLine) && mark != weight[at])
        {
            throw source.Fault(
                line,
                $"the weight {Phrase.Quote(weight)} has another decimal mark than {Phrase.Quote(text)} "
                    + $"on line {firstLine}. Use one decimal mark, and no thousands separator."
            );
        }

        isSurelyDecimal = isSurelyDecimal || !Grouped().IsMatch(weight);
    }

    /// <summary>Where no weight has settled what the mark means, refuses the file or says which was assumed.</summary>
    public string? Doubt()
    {
        if (isSurelyDecimal || first is not var (mark, text, line))
        {
            return null;
        }

        var asDecimal = text.Replace(',', '.');
        var asGrouped = text.Replace($"{mark}", "");
        if (mark == ',' || (ExpectsComma && hasWholeNumbers))
        {
            throw source.Fault(
                line,
                $"the weight {Phrase.Quote(text)} could be {asDecimal} or {asGrouped}. "
                    + $"If it is a decimal, write {text}0; otherwise remove every thousands separator."
            );
        }

        return ExpectsComma || hasWholeNumbers
            ? $"The weight {Phrase.Quote(text)} on line {line} was taken for a decimal; "
                + "if its point groups thousands, remove every such point."
            : null;
    }

    [GeneratedRegex(@"\A\+?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Grouped();
}
