using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Recognises the cells of an edge list that stand for a missing node, such as NA.</summary>
internal sealed class MissingIds(NetworkImport import, EdgeLayout layout)
{
    /// <summary>No built-in word for a missing value is longer, which lets most cells pass quickly.</summary>
    public const int LongestWord = 4;

    private readonly string[] named = import.Settings.Missing?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    // Among codes of two capitals, NA is Namibia or North America.
    private readonly bool hasCountryCodes =
        !layout.Rows.Any(row => row.StartsWithQuote)
        && layout.Columns.Labels(layout.Rows).All(label => label is "" or [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);
    private bool doubted;

    /// <summary>Whether a row of plain numbers may hold a placeholder.</summary>
    public bool IncludeDigits => named.Any(word => Numeral.Natural(word) is not null);

    public bool Has(RowReader row, int column)
    {
        var cell = row[column];
        foreach (var word in named)
        {
            var isSameId = layout.HasWholeLabels && Numeral.Whole(cell) is { } id && id == Numeral.Whole(word);
            if (isSameId || cell.SequenceEqual(word))
            {
                return true;
            }
        }

        var isWord = cell.Length <= LongestWord && (Numeral.IsMissing(cell) || cell is @"\N" or "<NA>");
        if (!isWord || (!cell.IsEmpty && row.IsQuoted(column)) || (hasCountryCodes && cell is "NA"))
        {
            return false;
        }

        if (!doubted && !layout.HasWholeLabels && cell is "None" or "null" or "nan" or "-")
        {
            doubted = true;
            import.Doubt(
                $"{Phrase.Quote(cell)} on line {import.Source.Line} was taken for a missing partner. If it is a "
                    + $"node, put it in double quotes; to confirm, use --missing={cell}."
            );
        }

        return true;
    }
}
