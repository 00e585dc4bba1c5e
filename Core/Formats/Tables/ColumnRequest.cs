using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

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
    public (int From, int To)? Find(string[] names) =>
        (Find(First, names), Find(Second, names)) is ( >= 0, >= 0) and var found ? found : null;

    /// <summary>One column, from 0, or -1.</summary>
    public static int Find(string column, string[] names) =>
        Numeral.Natural(column) is { } number ? int.CreateSaturating(number) - 1
        : Array.IndexOf(names, column) is >= 0 and var exact ? exact
        : Array.FindIndex(names, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
}
