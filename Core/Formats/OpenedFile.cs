using System.IO.Compression;
using Spreaders.Core.Formats.Containers;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats;

/// <summary>The text in a file, whether that is plain, compressed, a zip archive or a workbook.</summary>
/// <remarks>Each library is named only behind a test of the file's first bytes, so plain text loads none.</remarks>
internal sealed class OpenedFile : IDisposable
{
    private readonly string name;
    private readonly ReadLimits limits;
    private readonly Stack<IDisposable> parts = [];
    private PackedInput? packed;
    private DecodedText? decoded;
    private SheetLayout? layout;
    private ZipArchiveEntry? bundledNodes;

    private OpenedFile(string name, ReadLimits limits) => (this.name, this.limits) = (name, limits);

    public TextSource Source { get; private set; } = null!;

    public string Encoding => decoded?.EncodingName ?? DecodedText.Utf8Name;

    public bool IsGzipped => packed is GzipInput;

    /// <summary>The sheet that is read, and those that could have been. Null unless the file is a workbook.</summary>
    public (string Name, string[] Rivals)? Sheet { get; private set; }

    /// <summary>Where in a zip archive or workbook the text lies, in words to follow its format. Else empty.</summary>
    public string Place { get; private set; } = "";

    /// <summary>What was done to the rows of a sheet, once they are read.</summary>
    public IEnumerable<(string Text, bool IsDoubt)> Remarks => layout?.Remarks() ?? [];

    /// <summary>Has the text read, and turns any failure into a refusal that names the file.</summary>
    /// <param name="stream">The bytes. They need not seek, and are left open.</param>
    /// <param name="name">For messages.</param>
    /// <param name="sheet">The sheet that the user asked for, and the names that mark one otherwise.</param>
    /// <param name="limits">The bounds on input.</param>
    /// <param name="read">What to do with the text.</param>
    public static T Read<T>(
        Stream stream,
        string name,
        (string? Asked, string[] Telling) sheet,
        ReadLimits limits,
        Func<OpenedFile, T> read
    )
    {
        using var file = new OpenedFile(name, limits);
        return file.Guarded(() => file.Open(stream, sheet.Asked, sheet.Telling), read);
    }

    public static FileStream Bytes(string path)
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
            throw Phrase.Refusal(path.Length > 0 ? path : "''", 0, cause, failure);
        }
    }

    /// <summary>Has the list of nodes read that Netzschleuder's bundle holds. Null for any other file.</summary>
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
        while (parts.TryPop(out var part))
        {
            part.Dispose();
        }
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
                // Damaged data unpacks to nonsense before its checksum fails. The damage is the cause to report.
                packed?.LookForDamage();
                throw;
            }
        }
        catch (InvalidDataException damage)
        {
            throw Phrase.Refusal(name, 0, damage.Message, damage);
        }
        catch (IOException failure)
        {
            throw Phrase.Refusal(name, 0, $"reading failed ({failure.Message}). Check the file and retry.", failure);
        }
    }

    private void Open(Stream stream, string? sheet, string[] telling)
    {
        var isWhole = stream is { CanSeek: true, Position: 0 };
        var raw = new PeekedStream(stream);
        if (raw.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
        {
            OpenZip(isWhole ? stream : InMemory(raw), sheet, telling);
        }
        else
        {
            Decode(Unpacked(raw));
        }

        if (sheet is not null && Sheet is null)
        {
            throw Phrase.Refusal(name, 0, "this is no xlsx workbook, so it has no sheets. Leave out --sheet.");
        }
    }

    private Stream Unpacked(PeekedStream raw) =>
        raw.Head switch
        {
            [0x1F, 0x8B, ..] => new GzipInput(raw, limits),
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, ..] =>
                new CompressedInput(CompressedInput.Bzip2, raw, limits),
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => new CompressedInput(CompressedInput.Xz, raw, limits),

            // pzstd opens with a skippable frame.
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new CompressedInput(
                CompressedInput.Zstandard,
                raw,
                limits
            ),
            _ => raw,
        };

    private void OpenZip(Stream bytes, string? sheet, string[] telling)
    {
        var archive = Keep(new Archive(bytes, limits));
        if (archive.IsWorkbook)
        {
            archive.Verify();
            var (text, chosen, rivals) = SheetText.Open(bytes, sheet, telling);
            layout = text.Layout;
            Sheet = (chosen, rivals);
            Place = $", from the sheet {Phrase.Quote(chosen)}";
            Source = new TextSource(Keep(text), $"{name} (sheet {Phrase.Quote(chosen)})", limits) { Separator = '\t' };
        }
        else
        {
            (var network, bundledNodes) = archive.Choose();
            Place = $", from {Phrase.Quote(network.FullName)} in the archive";
            Decode(new ZipEntryInput(network, limits));
        }
    }

    private void Decode(Stream content)
    {
        packed = Keep(content) as PackedInput;
        var bytes = content as PeekedStream ?? new PeekedStream(content);
        ForeignFiles.RefuseBinary(bytes.Head, name);
        decoded = Keep(new DecodedText(bytes, name));
        Source = new TextSource(decoded, name, limits);
    }

    /// <summary>A zip archive lists its files at its end, which a pipe cannot come back from.</summary>
    private MemoryStream InMemory(Stream pipe)
    {
        var copy = Keep(new MemoryStream());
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

    private T Keep<T>(T part)
        where T : IDisposable
    {
        parts.Push(part);
        return part;
    }
}
