using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>Unpacks bzip2, xz or Zstandard. Parallel packers write several streams end to end; all are read.</summary>
internal sealed class CompressedInput(string kind, Stream packed, ReadLimits limits) : PackedInput(kind, limits)
{
    private const string Bzip2 = "bzip2";
    private const string Xz = "xz";
    private const string Zstandard = "Zstandard";

    private readonly PackedSource source = new(packed, fillsReads: kind == Xz, trailer: []);

    protected override long PackedBytes => source.Position;

    /// <summary>The compression that a file's first bytes announce, or null.</summary>
    public static string? KindOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, ..] => Bzip2,
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => Xz,

            // The second pattern is the skippable frame with which pzstd opens.
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstandard,
            _ => null,
        };

    protected override int Unpack(Span<byte> buffer)
    {
        try
        {
            do
            {
                Decoder ??= Open();
                var count = Decoder.Read(buffer);
                if (count > 0)
                {
                    return count;
                }

                Decoder.Dispose();
                Decoder = null;
            } while (source.HasMore(skipsPadding: Kind == Xz));

            return 0;
        }
        // On bad data the decoders throw exceptions of many kinds, such as an index out of range.
        catch (Exception cause) when (cause != source.Failure)
        {
            throw Damage(source.WasExhausted, cause);
        }
    }

    private Stream Open() =>
        Kind switch
        {
            Bzip2 => BZip2Stream.Create(source, CompressionMode.Decompress, decompressConcatenated: false),
            Xz => new XZStream(source),
            _ => new DecompressionStream(source),
        };
}
