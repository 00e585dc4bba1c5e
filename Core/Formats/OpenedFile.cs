using System.IO.Compression;
using Spreaders.Core.Formats.Containers;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats;

/// <summary>The text in a file, whether that is plain, compressed, a zip archive or a workbook.</summary>
/// <remarks>A decoder is touched only after the file's first bytes call for it, so plain text loads none.</remarks>
internal sealed class OpenedFile(string name, ReadLimits limits) : IDisposable
{
    private Archive? archive;
    private PackedInput? packed;
    private DecodedText? decoded;
    private ZipArchiveEntry? bundledNodes;

    public TextSource Source { get; private set; } = null!;

    public string Encoding => decoded?.EncodingName ?? DecodedText.Utf8Name;

    public bool IsGzipped => packed is GzipInput;

    /// <summary>The sheet that is read. Null unless the file is a workbook.</summary>
    public SheetText? Sheet { get; private set; }

    /// <summary>Where in a zip archive or workbook the text lies, as the end of a sentence. Otherwise empty.</summary>
    public string Location { get; private set; } = "";

    /// <summary>What was done to the rows of a sheet, once they are read.</summary>
    public List<(string Text, bool IsDoubt)> Remarks => [.. Sheet?.Layout.Remarks() ?? []];

    /// <summary>Calls <paramref name="read"/> on the opened text. Any failure becomes an error that names it.</summary>
    /// <remarks>The stream need not seek, and is left open. <see cref="SheetText"/> chooses the sheet.</remarks>
    public static T Read<T>(
        Stream stream,
        string name,
        string? askedSheet,
        string[] usualSheets,
        ReadLimits limits,
        Func<OpenedFile, T> read
    )
    {
        using var file = new OpenedFile(name, limits);
        return file.Guarded(() => file.Open(stream, askedSheet, usualSheets), read);
    }

    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name the file inside it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    "no such file. Check the path.",
                UnauthorizedAccessException => "no permission to read it. Check the file's owner and mode.",
                _ => $"cannot be opened ({failure.Message}). Check the path.",
            };
            throw Phrase.Error(path.Length > 0 ? path : "''", 0, cause, failure);
        }
    }

    /// <summary>Calls <paramref name="read"/> on the node list of a Netzschleuder zip. Null for other files.</summary>
    public T? ReadBundledNodes<T>(Func<OpenedFile, T> read)
        where T : class
    {
        using var file = new OpenedFile($"{name} ({bundledNodes?.Name})", limits);
        return bundledNodes is null
            ? null
            : file.Guarded(() => file.Decode(new ZipEntryInput(bundledNodes, limits)), read);
    }

    public void Dispose()
    {
        Sheet?.Dispose();
        decoded?.Dispose();
        packed?.Dispose();
        archive?.Dispose();
    }

    private T Guarded<T>(Action open, Func<OpenedFile, T> read)
    {
        try
        {
            try
            {
                open();
                return read(this);
            }
            catch (InvalidInputException refusal) when (refusal.InnerException is not InvalidDataException)
            {
                // Damaged data unpacks to nonsense before its checksum fails, and the damage is what to report.
                packed?.LookForDamage();
                throw;
            }
        }
        catch (InvalidDataException damage)
        {
            throw Phrase.Error(name, 0, damage.Message, damage);
        }
        catch (IOException failure)
        {
            throw Phrase.Error(name, 0, $"reading failed ({failure.Message}). Check the file and retry.", failure);
        }
    }

    private void Open(Stream stream, string? askedSheet, string[] usualSheets)
    {
        var canRewind = stream is { CanSeek: true, Position: 0 };
        var raw = new PeekedStream(stream);
        if (raw.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
        {
            OpenZip(canRewind ? stream : InMemory(raw), askedSheet, usualSheets);
        }
        else if (raw.Head is [0x1F, 0x8B, ..])
        {
            Decode(new GzipInput(raw, limits));
        }
        else
        {
            Decode(CompressedInput.KindOf(raw.Head) is { } kind ? new CompressedInput(kind, raw, limits) : raw);
        }

        Source.RequireOfFile(
            askedSheet is null || Sheet is not null,
            "this is no xlsx workbook, so it has no sheets. Leave out --sheet."
        );
    }

    private void OpenZip(Stream bytes, string? askedSheet, string[] usualSheets)
    {
        archive = new Archive(bytes, limits);
        if (archive.IsWorkbook)
        {
            archive.Verify();
            Sheet = new SheetText(bytes, askedSheet, usualSheets);
            Location = $", from the sheet {Phrase.Quote(Sheet.Name)}";
            Source = new TextSource(Sheet, $"{name} (sheet {Phrase.Quote(Sheet.Name)})", limits) { Separator = '\t' };
        }
        else
        {
            (var network, bundledNodes) = archive.Choose();
            Location = $", from {Phrase.Quote(network.FullName)} in the archive";
            Decode(new ZipEntryInput(network, limits));
        }
    }

    private void Decode(Stream content)
    {
        packed = content as PackedInput;
        var bytes = content as PeekedStream ?? new PeekedStream(content);
        UnsupportedFormats.RefuseBinary(bytes.Head, name);
        decoded = new DecodedText(bytes, name);
        Source = new TextSource(decoded, name, limits);
    }

    /// <summary>A zip archive lists its files at its end, so reading one needs a stream that can seek.</summary>
    private MemoryStream InMemory(Stream pipe)
    {
        var copy = new MemoryStream();
        var block = new byte[1 << 16];
        while (pipe.Read(block) is > 0 and var count)
        {
            if (copy.Length + count > limits.PipedArchiveBytes)
            {
                throw new InvalidDataException(
                    $"a piped zip archive is past the limit of {Wording.Count(limits.PipedArchiveBytes, "byte")}. "
                        + "Give it as a file."
                );
            }

            copy.Write(block, 0, count);
        }

        return copy;
    }
}
