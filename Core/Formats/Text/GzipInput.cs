using System.IO.Compression;

namespace Spreaders.Core.Formats.Text;

/// <summary>Unpacks gzip, and throws <see cref="InvalidDataException"/> unless it is whole and within limits.</summary>
/// <remarks>
/// GZipStream takes a truncated file for a finished one, unless the host sets a process-wide switch. So one more gzip
/// member, the seal, is fed in after the file. It unpacks intact only if every member before it ended and passed its
/// checksum.
/// </remarks>
internal sealed class GzipInput : ForwardStream
{
    private const int DamageSearchBytes = 64 << 20;

    private static readonly byte[] Seal = [.. Enumerable.Repeat((byte)'#', 64)];

    private readonly SealedSource source;
    private readonly GZipStream gzip;
    private readonly ReadLimits limits;
    private long unpacked;
    private bool finished;

    public GzipInput(Stream packed, ReadLimits limits)
    {
        source = new SealedSource(packed);
        gzip = new GZipStream(source, CompressionMode.Decompress);
        this.limits = limits;
    }

    public override int Read(Span<byte> buffer)
    {
        if (finished || buffer.IsEmpty)
        {
            return 0;
        }

        var count = Unpack(buffer);
        unpacked += count;
        if (unpacked > limits.UnpackedBytes)
        {
            throw new InvalidDataException(
                $"the gzip data unpacks past the limit of {Wording.Count(limits.UnpackedBytes, "byte")}. "
                    + "If it is a network, unpack it first."
            );
        }

        return unpacked <= limits.FreelyUnpackedBytes || unpacked <= limits.Expansion * source.Count
            ? count
            : throw new InvalidDataException(
                $"the gzip data unpacks past the limit of {limits.Expansion} times its size. "
                    + "If it is a network, unpack it first."
            );
    }

    /// <summary>Reads on for a bounded while, so as to throw if the data is damaged.</summary>
    public void LookForDamage()
    {
        var scratch = new byte[1 << 16];
        var stop = unpacked + DamageSearchBytes;
        while (!finished && unpacked < stop)
        {
            unpacked += Unpack(scratch);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            gzip.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            // GZipStream asks for input only when it has no output left, so what follows the file's end is no data.
            var count = gzip.Read(buffer);
            if (count > 0 && !source.FileEnded)
            {
                return count;
            }

            finished = true;
            var rest = new byte[Seal.Length + 1];
            var more = gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
            byte[] tail = [.. buffer[..count], .. rest.AsSpan(0, more)];
            return tail.AsSpan().SequenceEqual(Seal) ? 0 : throw new InvalidDataException();
        }
        catch (InvalidDataException cause)
        {
            finished = true;
            var fault = source.FileEnded ? "is truncated" : "is damaged";
            throw new InvalidDataException($"the gzip data {fault}. Download or copy the file again.", cause);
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
