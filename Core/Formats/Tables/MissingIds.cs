using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Tells the cells of an edge list that stand for nobody.</summary>
internal sealed class MissingIds(Reading reading, EdgeLayout layout)
{
    private readonly string[] named = reading.Rules.Missing?.Split(',', StringSplitOptions.TrimEntries) ?? [];
    private readonly bool hasCountryCodes = AreCountryCodes(layout);
    private bool doubted;

    /// <summary>Whether a row of plain numbers may hold a placeholder.</summary>
    public bool IncludeDigits => named.Any(word => Numeral.Natural(word) is not null);

    public bool Has(RowReader row, int column)
    {
        var cell = row[column];
        foreach (var word in named)
        {
            if (
                cell.SequenceEqual(word)
                || (layout.HasWholeLabels && Numeral.Whole(cell) is { } id && id == Numeral.Whole(word))
            )
            {
                return true;
            }
        }

        if (cell.Length > 4 || !(Numeral.IsMissing(cell) || cell is @"\N" or "<NA>"))
        {
            return false;
        }

        if (!cell.IsEmpty && (row.IsQuoted(column) || (hasCountryCodes && cell is "NA")))
        {
            return false;
        }

        if (!doubted && !layout.HasWholeLabels && cell is "None" or "null" or "nan" or "-")
        {
            doubted = true;
            reading.Doubt(
                $"{Phrase.Quote(cell)} on line {reading.Source.Line} was taken for a missing partner. If it is a "
                    + $"node, put it in double quotes; to confirm, use --missing={cell}."
            );
        }

        return true;
    }

    /// <summary>Among these, NA is Namibia or North America.</summary>
    private static bool AreCountryCodes(EdgeLayout layout) =>
        layout.Heading.Body.All(row =>
            !row.StartsWithQuote && IsCode(row[layout.Columns.From]) && IsCode(row[layout.Columns.To])
        );

    private static bool IsCode(string cell) => cell is "" or [>= 'A' and <= 'Z', >= 'A' and <= 'Z'];
}
