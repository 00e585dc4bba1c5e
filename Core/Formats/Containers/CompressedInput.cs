using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>Unpacks bzip2, xz or Zstandard. Parallel packers write several streams end to end; all are read.</summary>
internal sealed class CompressedInput(string kind, Stream packed, ReadLimits limits) : PackedInput(kind, limits)
{
    public const string Bzip2 = "bzip2";
    public const string Xz = "xz";
    public const string Zstandard = "Zstandard";

    private readonly string codec = kind;
    private readonly CountedSource source = new(packed, fillsReads: kind == Xz);
    private Stream? decoder;

    protected override long PackedBytes => source.Position;

    protected override int Unpack(Span<byte> buffer)
    {
        try
        {
            while (true)
            {
                decoder ??= Open();
                if (decoder.Read(buffer) is > 0 and var count)
                {
                    return count;
                }

                decoder.Dispose();
                decoder = null;
                if (!source.HasMore(skipsPadding: codec == Xz))
                {
                    return 0;
                }
            }
        }
        // On bad data the decoders throw exceptions of many kinds, such as an index out of range.
        catch (Exception cause) when (cause != source.Failure)
        {
            throw Damage(source.WasExhausted, cause);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            decoder?.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private Stream Open() =>
        codec switch
        {
            Bzip2 => BZip2Stream.Create(source, CompressionMode.Decompress, decompressConcatenated: false),
            Xz => new XZStream(source),
            _ => new DecompressionStream(source),
        };

    /// <summary>The packed file, buffered for decoders that take it a byte at a time.</summary>
    private sealed class CountedSource(Stream file, bool fillsReads) : ForwardStream
    {
        private readonly byte[] block = new byte[1 << 16];
        private long before;
        private int start;
        private int end;

        public override long Position => before + start;

        /// <summary>Whether more was asked for than the file holds.</summary>
        public bool WasExhausted { get; private set; }

        /// <summary>What the file itself threw, which is no fault of its data.</summary>
        public IOException? Failure { get; private set; }

        public bool HasMore(bool skipsPadding = false)
        {
            while (Fill() && skipsPadding && block[start] == 0)
            {
                start++;
            }

            return start < end;
        }

        public override int ReadByte() => Fill() ? block[start++] : -1;

        public override int Read(Span<byte> buffer)
        {
            // The xz decoder is never given a short read before the end.
            var count = 0;
            while (count < buffer.Length && (count == 0 || fillsReads || start < end) && Fill())
            {
                var part = Math.Min(buffer.Length - count, end - start);
                block.AsSpan(start, part).CopyTo(buffer[count..]);
                start += part;
                count += part;
            }

            return count;
        }

        private bool Fill()
        {
            if (start == end && !WasExhausted)
            {
                try
                {
                    before += end;
                    start = 0;
                    end = file.Read(block);
                }
                catch (IOException failure)
                {
                    Failure = failure;
                    throw;
                }

                WasExhausted = end == 0;
            }

            return start < end;
        }
    }
}
