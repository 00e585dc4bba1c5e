using System.IO.Compression;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>Unpacks gzip, and throws <see cref="InvalidDataException"/> unless it is whole and within limits.</summary>
/// <remarks>
/// GZipStream takes a truncated file for a finished one, unless the host sets a process-wide switch. So one more gzip
/// member, the seal, is fed in after the file. It unpacks intact only if every member before it ended and passed its
/// checksum.
/// </remarks>
internal sealed class GzipInput(Stream packed, ReadLimits limits) : PackedInput("gzip", limits)
{
    private static readonly byte[] Seal = [.. Enumerable.Repeat((byte)'#', 64)];

    private readonly PackedSource source = new(packed, fillsReads: false, trailer: PackSeal());

    protected override long PackedBytes => source.Position;

    protected override int Unpack(Span<byte> buffer)
    {
        try
        {
            // GZipStream asks for input only when it has no output left, so all output after the file's end is seal.
            Decoder ??= new GZipStream(source, CompressionMode.Decompress);
            var count = Decoder.Read(buffer);
            if (count > 0 && !source.WasExhausted)
            {
                return count;
            }

            var rest = new byte[Seal.Length + 1];
            var more = Decoder.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
            byte[] tail = [.. buffer[..count], .. rest.AsSpan(0, more)];
            return tail.AsSpan().SequenceEqual(Seal) ? 0 : throw new InvalidDataException();
        }
        catch (InvalidDataException cause)
        {
            throw Damage(source.WasExhausted, cause);
        }
    }

    private static byte[] PackSeal()
    {
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Optimal))
        {
            packer.Write(Seal);
        }

        return member.ToArray();
    }
}
