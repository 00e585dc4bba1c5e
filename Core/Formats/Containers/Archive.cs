using System.IO.Compression;
using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>A zip archive, and which of its files is the network. Files are streamed, and never extracted.</summary>
internal sealed partial class Archive : IDisposable
{
    private const int MostFilesNamed = 5;

    private readonly ZipArchive zip;
    private readonly ZipArchiveEntry[] files;
    private readonly ReadLimits limits;

    /// <param name="bytes">The archive, in a stream that can seek.</param>
    /// <param name="limits">The bounds on what it unpacks to.</param>
    public Archive(Stream bytes, ReadLimits limits)
    {
        this.limits = limits;
        try
        {
            zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            files = [.. zip.Entries.Where(entry => entry.Name != "")];
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or ArgumentException)
        {
            throw new InvalidDataException(
                "the zip archive or xlsx workbook is truncated or damaged: the list of files at its end cannot be "
                    + "read. Download or copy the file again.",
                cause
            );
        }

        // ZipEntryInput holds each file to its stated size, so checking the stated sizes bounds all later reads.
        var stated = Math.Min(files.Sum(file => (double)(ulong)file.Length), long.MaxValue / 2);
        limits.CheckUnpacked("zip", (long)stated, bytes.Length);
    }

    public bool IsWorkbook => zip.GetEntry("xl/workbook.xml") is not null;

    /// <summary>Checks the checksum of every file, since the library that reads workbooks does not.</summary>
    public void Verify()
    {
        foreach (var file in files)
        {
            using var content = new ZipEntryInput(file, limits);
            content.CopyTo(Stream.Null);
        }
    }

    /// <summary>The network's file and, in Netzschleuder's bundle, the list of its nodes.</summary>
    public (ZipArchiveEntry Network, ZipArchiveEntry? Nodes) Choose()
    {
        if ((zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("mimetype")) is not null)
        {
            throw new InvalidDataException(
                "this is an office document (such as ods, xlsb or docx), but no xlsx workbook. "
                    + "Save the table as CSV or xlsx."
            );
        }

        ZipArchiveEntry[] data = [.. files.Where(file => !Companion().IsMatch(file.FullName))];
        return data.OrderBy(file => file.Name, StringComparer.Ordinal).ToArray() switch
        {
            [] => throw new InvalidDataException("the zip archive holds no data file. Check the download."),
            [var only] => (only, null),
            [{ Name: "edges.csv" } edges, { Name: "gprops.csv" }, { Name: "nodes.csv" } nodes] => (edges, nodes),
            _ => throw new InvalidDataException(
                $"the zip archive holds {Wording.Count(data.Length, "file")} ("
                    + string.Join(", ", data.Take(MostFilesNamed).Select(file => Phrase.Quote(file.FullName)))
                    + $"{(data.Length > MostFilesNamed ? ", ..." : "")}). Unpack it and give one of them."
            ),
        };
    }

    public void Dispose() => zip.Dispose();

    [GeneratedRegex(
        @"(\A|[/\\])(__MACOSX/.*|(\.|read_?me|licen[cs]e|citation|copying)[^/\\]*|thumbs\.db|desktop\.ini)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Companion();
}
