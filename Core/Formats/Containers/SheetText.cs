using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>A sheet of an xlsx workbook as lines of cells between tabs, so that it reads as any table does.</summary>
internal sealed class SheetText : TextReader
{
    private readonly IEnumerator<string[]> rows;
    private ReadOnlyMemory<char> restOfLine;

    /// <summary>Opens the sheet that was asked for, or else one with a usual name, or else the first.</summary>
    public SheetText(Stream workbook, string? asked, string[] usualNames)
    {
        var candidates = asked is null ? Candidates(workbook, usualNames) : [Find(workbook, asked)];
        Name = candidates.FirstOrDefault()
            ?? throw new InvalidDataException("no visible sheet of the workbook holds anything. Check the file.");
        Alternative = candidates.ElementAtOrDefault(1);
        rows = Layout.Tidy(Rows(workbook, Name)).GetEnumerator();
    }

    public string Name { get; }

    /// <summary>The next sheet that was as good a choice, if there is one.</summary>
    public string? Alternative { get; }

    public SheetLayout Layout { get; } = new();

    public override int Read(Span<char> buffer)
    {
        if (restOfLine.IsEmpty && Guarded(rows.MoveNext))
        {
            restOfLine = $"{string.Join('\t', rows.Current.Select(Quoted))}\n".AsMemory();
        }

        var count = Math.Min(buffer.Length, restOfLine.Length);
        restOfLine.Span[..count].CopyTo(buffer);
        restOfLine = restOfLine[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        rows.Dispose();
        base.Dispose(disposing);
    }

    private static string Find(Stream workbook, string asked)
    {
        var names = Guarded(() => workbook.GetSheetInformations()).ConvertAll(sheet => sheet.Name);
        return names.Find(name => name.Trim().Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (Numeral.Ordinal(asked, names.Count) is { } number ? names[(int)number - 1] : null)
            ?? throw new InvalidDataException(
                $"the workbook has no sheet {Phrase.Quote(asked)}. Give --sheet {Phrase.Choices(names)}."
            );
    }

    /// <summary>The visible sheets that hold something: those with a usual name, if there are any.</summary>
    private static List<string> Candidates(Stream workbook, string[] usualNames)
    {
        var filled = Guarded(() => workbook.GetSheetInformations())
            .FindAll(sheet => sheet.State == SheetState.Visible)
            .ConvertAll(sheet => sheet.Name)
            .FindAll(name => Guarded(() => Rows(workbook, name).Any(row => row.Any(cell => cell != ""))));
        var usual = filled.FindAll(name => usualNames.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase));
        return usual.Count > 0 ? usual : filled;
    }

    // The cache of shared strings is off, because it would be a file in the working folder.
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

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny("\t\r\n\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
}
