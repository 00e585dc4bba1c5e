using System.ComponentModel;
using System.Diagnostics;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Makes packed files without the libraries that read them.</summary>
internal static class Packing
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    /// <summary>Packs with the format's own program. The test is skipped where that is not installed.</summary>
    public static byte[] With(string program, string text)
    {
        try
        {
            var start = new ProcessStartInfo(program, "-c")
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            };
            using var child = Process.Start(start)!;
            using var packed = new MemoryStream();
            var copying = child.StandardOutput.BaseStream.CopyToAsync(packed);
            child.StandardInput.Write(text);
            child.StandardInput.Close();
            copying.Wait();
            return packed.ToArray();
        }
        catch (Win32Exception)
        {
            Assert.Skip($"{program} is not installed.");
            throw;
        }
    }

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A workbook whose sheets are given as rows between ';' of cells between ','.</summary>
    public static byte[] Workbook(params (string Name, string Cells)[] sheets)
    {
        string Each(Func<int, string> text) => string.Concat(Enumerable.Range(0, sheets.Length).Select(text));
        return Zip([
            ("[Content_Types].xml", $"<Types xmlns='{Schemas}/package/2006/content-types'/>"),
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Schemas}/spreadsheetml/2006/main' "
                    + $"xmlns:r='{Schemas}/officeDocument/2006/relationships'><sheets>"
                    + Each(at => $"<sheet name='{sheets[at].Name}' sheetId='{at + 1}' r:id='r{at}'/>")
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
                    + Each(at => $"<Relationship Id='r{at}' Target='worksheets/sheet{at}.xml'/>")
                    + "</Relationships>"
            ),
            .. sheets.Select((sheet, at) => ($"xl/worksheets/sheet{at}.xml", Sheet(sheet.Cells))),
        ]);
    }

    private static string Sheet(string cells) =>
        $"<worksheet xmlns='{Schemas}/spreadsheetml/2006/main'><sheetData>"
        + string.Concat(cells.Split(';').Select((row, at) => row == "" ? "" : Row(row, at + 1)))
        + "</sheetData></worksheet>";

    private static string Row(string cells, int row) =>
        $"<row r='{row}'>"
        + string.Concat(cells.Split(',').Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{row}")))
        + "</row>";

    private static string Cell(string text, string place) =>
        text switch
        {
            "" => "",
            [>= '1' and <= '9', ..] or ['0', '.', ..] => $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };
}
