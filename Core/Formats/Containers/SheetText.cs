using System.Globalization;
using System.Text;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>A sheet of an xlsx workbook as lines of cells between tabs, so that it reads as any table does.</summary>
internal sealed class SheetText : TextReader
{
    private readonly IEnumerator<string[]> rows;
    private readonly StringBuilder line = new();
    private int sent;

    private SheetText(Stream workbook, string sheet) => rows = Layout.Tidy(Rows(workbook, sheet)).GetEnumerator();

    public SheetLayout Layout { get; } = new();

    /// <summary>Opens the sheet that was asked for, or else one with a telling name, or else the first.</summary>
    /// <returns>The sheet, and the others that hold something if nothing but their order spoke against them.</returns>
    public static (SheetText Text, string Name, string[] Rivals) Open(Stream workbook, string? asked, string[] telling)
    {
        var sheets = Guarded(() => workbook.GetSheetInformations());
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (asked is not null)
        {
            var name =
                names.FirstOrDefault(name => name.Trim().Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? (Numeral.Natural(asked) is >= 1 and var place && place <= names.Length ? names[place - 1] : null)
                ?? throw new InvalidDataException(
                    $"the workbook has no sheet {Phrase.Quote(asked)}. "
                        + $"Give --sheet {string.Join(" or ", names.Select(name => Phrase.Quote(name)))}."
                );
            return (new SheetText(workbook, name), name, []);
        }

        string[] filled =
        [
            .. sheets.Where(sheet => sheet.State == SheetState.Visible).Select(sheet => sheet.Name).Where(HasCells),
        ];
        string[] told = [.. filled.Where(name => telling.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase))];
        return (told.Length > 0 ? told : filled) is [var first, .. var rivals]
            ? (new SheetText(workbook, first), first, rivals)
            : throw new InvalidDataException("no visible sheet of the workbook holds anything. Check the file.");

        bool HasCells(string sheet) =>
            Guarded(() => Rows(workbook, sheet).Any(row => row.Any(cell => cell != "")));
    }

    public override int Read(Span<char> buffer)
    {
        if (sent == line.Length && Guarded(rows.MoveNext))
        {
            Spell(rows.Current);
        }

        var count = Math.Min(buffer.Length, line.Length - sent);
        line.CopyTo(sent, buffer, count);
        sent += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            rows.Dispose();
        }

        base.Dispose(disposing);
    }

    // The cache of shared strings would be a file in the working folder.
    private static IEnumerable<string[]> Rows(Stream workbook, string sheet)
    {
        var options = new OpenXmlConfiguration { EnableSharedStringCache = false, EnableConvertByteArray = false };
        IEnumerable<object> rows = workbook.Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: options);
        foreach (var row in rows.Cast<IDictionary<string, object?>>())
        {
            yield return [.. row.Values.Select(Text)];
        }
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        // On a malformed workbook the library throws exceptions of many kinds.
        catch (Exception cause) when (cause is not IOException)
        {
            throw new InvalidDataException("the workbook is damaged. Save it again, or save the sheet as CSV.", cause);
        }
    }

    private static string Text(object? cell) =>
        cell switch
        {
            // A long id keeps its digits, where the shortest form would have an exponent.
            double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => Text((long)number),
            DateTime time => time.ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private void Spell(string[] row)
    {
        line.Clear();
        sent = 0;
        foreach (var (column, text) in row.Index())
        {
            var needsQuotes = text.AsSpan().ContainsAny("\t\r\n\"");
            line.Append('\t', column > 0 ? 1 : 0).Append(needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
        }

        line.Append('\n');
    }
}
