using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>The value of --columns: two numbers from 1, or two header names.</summary>
internal sealed record ColumnRequest(string First, string Second)
{
    public bool HasNames => Numeral.Natural(First) is null || Numeral.Natural(Second) is null;

    public static ColumnRequest Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [{ Length: > 0 } first, { Length: > 0 } second]
        && Numeral.Natural(first) is null or (> 0 and < int.MaxValue)
        && Numeral.Natural(second) is null or (> 0 and < int.MaxValue)
        && first != second
            ? new(first, second)
            : throw new InvalidInputException(
                $"--columns {Phrase.Quote(text)} is not two different columns. "
                    + "Give two numbers from 1, as in 2,3, or two header names."
            );

    /// <summary>The two columns, from 0. Null if a name is not among the given ones.</summary>
    public (int From, int To)? Find(string[] names)
    {
        var from = Find(First, names);
        var to = Find(Second, names);
        return from >= 0 && to >= 0 ? (from, to) : null;
    }

    /// <summary>One column, from 0, or -1. A name in the same case goes before one in another case.</summary>
    public static int Find(string column, string[] names) =>
        Numeral.Natural(column) is { } number ? int.CreateSaturating(number) - 1
        : names.Contains(column) ? Array.IndexOf(names, column)
        : Array.FindIndex(names, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
}
