using System.Globalization;
using nietras.SeparatedValues;

namespace Spreaders.Client.Results;

/// <summary>The product's CSV: UTF-8, LF, a header even with no rows, round-trip numbers, and empty for undefined.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter writer;

    public CsvWriter(Stream stream, IEnumerable<string> header)
    {
        var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer = Sep.New(',')
            .Writer(options => options with { Escape = true, CultureInfo = CultureInfo.InvariantCulture })
            .To(text);
        writer.Header.Add(header.ToArray());
    }

    /// <summary>Writes the text cells and then the numbers.</summary>
    public void Row(ReadOnlySpan<string> texts, params ReadOnlySpan<double?> numbers)
    {
        using var row = writer.NewRow();
        var column = 0;
        foreach (var text in texts)
        {
            row[column++].Set(SpreadsheetText.Escape(text));
        }

        foreach (var number in numbers)
        {
            if (number is { } value && double.IsFinite(value))
            {
                row[column++].Format(value);
            }
            else
            {
                row[column++].Set("");
            }
        }
    }

    public void Dispose() => writer.Dispose();
}
