using System.Text.RegularExpressions;

namespace Spreaders.Core.Formats.Import;

/// <summary>Records how a column spells its numbers, since the mark in 1,234 or 1.234 may group thousands.</summary>
internal sealed partial class DecimalMarks
{
    private (string Text, long Line)? comma;
    private (string Text, long Line)? point;

    public (string Text, long Line)? FirstWithComma => comma;

    public (string Text, long Line)? FirstWithPoint => point;

    public bool AreMixed => comma is not null && point is not null;

    public bool HasWholeNumbers { get; private set; }

    /// <summary>Whether some number, such as 0.5 or 1,25, has a mark that cannot group thousands.</summary>
    public bool AreSurelyDecimal { get; private set; }

    public void Add(ReadOnlySpan<char> number, long line)
    {
        var at = number.IndexOfAny('.', ',');
        HasWholeNumbers |= at < 0;
        if (at >= 0)
        {
            ref var first = ref number[at] == ',' ? ref comma : ref point;
            first ??= (number.ToString(), line);
            AreSurelyDecimal = AreSurelyDecimal || !Grouped().IsMatch(number);
        }
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Grouped();
}
