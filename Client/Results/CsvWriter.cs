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
