using System.Globalization;
using nietras.SeparatedValues;

namespace Spreaders.Client.Results;

/// <summary>Writes UTF-8 with LF, a header even with no rows, round-trip numbers, and nothing for undefined.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter writer;

    public CsvWriter(Stream stream, IEnumerable<string> header)
    {
        Header = [.. header];
        var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var options = new SepWriterOptions(new Sep(',')) { Escape = true, CultureInfo = CultureInfo.InvariantCulture };
        writer = options.To(text);
        writer.Header.Add(Header);
    }

    public string[] Header { get; }

    /// <summary>Writes the text cells and then the numbers.</summary>
    public void Row(ReadOnlySpan<string> texts, params ReadOnlySpan<double?> numbers)
    {
        using var row = writer.NewRow();
        var column = 0;
        foreach (var text in texts)
        {
            Set(row[column++], text);
        }

        foreach (var number in numbers)
        {
            Set(row[column++], number);
        }
    }

    /// <summary>Writes a row in which texts and numbers take turns.</summary>
    public void Cells(params ReadOnlySpan<CsvCell> cells)
    {
        using var row = writer.NewRow();
        for (var column = 0; column < cells.Length; column++)
        {
            Set(row[column], cells[column]);
        }
    }

    public void Dispose() => writer.Dispose();

    private static void Set(SepWriter.Col column, CsvCell cell)
    {
        if (cell.Number is { } value && double.IsFinite(value))
        {
            column.Format(value);
        }
        else
        {
            column.Set(SpreadsheetText.Escape(cell.Text ?? ""));
        }
    }
}

/// <summary>A text or a number. With neither, the cell is empty.</summary>
internal readonly record struct CsvCell(string? Text, double? Number)
{
    public static implicit operator CsvCell(string? text) => new(text, null);

    public static implicit operator CsvCell(double? number) => new(null, number);
}
