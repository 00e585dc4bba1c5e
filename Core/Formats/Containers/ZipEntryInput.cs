using System.IO.Compression;
using System.IO.Hashing;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>One file of a zip archive, held to the length and checksum that ZipArchive leaves unchecked.</summary>
internal sealed class ZipEntryInput(ZipArchiveEntry entry, ReadLimits limits) : PackedInput("zip", limits)
{
    private readonly Crc32 checksum = new();
    private long length;

    protected override long PackedBytes => entry.CompressedLength;

    protected override int Unpack(Span<byte> buffer)
    {
        Decoder ??= Open();
        try
        {
            var count = Decoder.Read(buffer);
            checksum.Append(buffer[..count]);
            length += count;
            var isSound = count > 0
                ? length <= entry.Length
                : length == entry.Length && checksum.GetCurrentHashAsUInt32() == entry.Crc32;
            return isSound ? count : throw new InvalidDataException();
        }
        catch (InvalidDataException cause)
        {
            throw Damage(isTruncated: false, cause);
        }
    }

    private Stream Open()
    {
        if (entry.IsEncrypted)
        {
            throw new InvalidDataException("the zip archive needs a password. Unpack it first.");
        }

        try
        {
            return entry.Open();
        }
        catch (InvalidDataException cause)
        {
            throw new InvalidDataException(
                "the zip data is damaged, or packed by a method other than deflate. Unpack it first.",
                cause
            );
        }
    }
}
