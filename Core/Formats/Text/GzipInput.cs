using System.IO.Compression;

namespace Spreaders.Core.Formats.Text;

/// <summary>Unpacks gzip, and throws <see cref="InvalidDataException"/> unless it is whole and within limits.</summary>
/// <remarks>
/// GZipStream takes a truncated file for a finished one, unless the host sets a process-wide switch. So one more gzip
/// member, the seal, is fed in after the file. It unpacks intact only if every member before it ended and passed its
/// checksum.
/// </remarks>
internal sealed class GzipInput : PackedInput
{
    private static readonly byte[] Seal = [.. Enumerable.Repeat((byte)'#', 64)];

    private readonly SealedSource source;
    private readonly GZipStream gzip;

    public GzipInput(Stream packed, ReadLimits limits)
        : base("gzip", limits)
    {
        source = new SealedSource(packed);
        gzip = new GZipStream(source, CompressionMode.Decompress);
    }

    protected override long PackedBytes => source.Count;

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            gzip.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    protected override int Unpack(Span<byte> buffer)
    {
        try
        {
            // GZipStream asks for input only when it has no output left, so what follows the file's end is no data.
            var count = gzip.Read(buffer);
            if (count > 0 && !source.FileEnded)
            {
                return count;
            }

            var rest = new byte[Seal.Length + 1];
            var more = gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
            byte[] tail = [.. buffer[..count], .. rest.AsSpan(0, more)];
            return tail.AsSpan().SequenceEqual(Seal) ? 0 : throw new InvalidDataException();
        }
        catch (InvalidDataException cause)
        {
            throw Damage(source.FileEnded, cause);
        }
    }

    /// <summary>The packed file, followed by the packed seal.</summary>
    private sealed class SealedSource(Stream file) : ForwardStream
    {
        private static readonly byte[] PackedSeal = Pack();

        private int sealSent;

        public long Count { get; private set; }

        public bool FileEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (!FileEnded && file.Read(buffer) is > 0 and var read)
            {
                Count += read;
                return read;
            }

            FileEnded = true;
            var count = Math.Min(buffer.Length, PackedSeal.Length - sealSent);
            PackedSeal.AsSpan(sealSent, count).CopyTo(buffer);
            sealSent += count;
            return count;
        }

        private static byte[] Pack()
        {
            using var packed = new MemoryStream();
            using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            {
                packer.Write(Seal);
            }

            return packed.ToArray();
        }
    }
}
