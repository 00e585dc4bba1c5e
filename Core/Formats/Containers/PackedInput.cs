using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>Unpacked data. It throws <see cref="InvalidDataException"/> unless it is whole and within limits.</summary>
internal abstract class PackedInput(string kind, ReadLimits limits) : ForwardStream
{
    /// <summary>Searching further would find more damage, but delay the report of an ordinary error.</summary>
    private const int DamageSearchBytes = 64 << 20;

    private long unpacked;
    private bool finished;

    protected string Kind => kind;

    /// <summary>The library's stream that does the unpacking. It is opened by the first read.</summary>
    protected Stream? Decoder { get; set; }

    /// <summary>The packed bytes behind what has been unpacked so far.</summary>
    protected abstract long PackedBytes { get; }

    public sealed override int Read(Span<byte> buffer)
    {
        var count = finished || buffer.IsEmpty ? 0 : Advance(buffer);
        limits.CheckUnpacked(kind, unpacked, PackedBytes);
        return count;
    }

    /// <summary>Reads ahead and discards the data, so as to throw if it is damaged.</summary>
    public void LookForDamage()
    {
        var scratch = new byte[1 << 16];
        var stop = unpacked + DamageSearchBytes;
        while (!finished && unpacked < stop)
        {
            Advance(scratch);
        }
    }

    protected override void Dispose(bool disposing)
    {
        Decoder?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Unpacks the next bytes. It returns 0 only once the data has proved complete.</summary>
    protected abstract int Unpack(Span<byte> buffer);

    protected InvalidDataException Damage(bool isTruncated, Exception cause) =>
        new($"the {kind} data is {(isTruncated ? "truncated" : "damaged")}. Download or copy the file again.", cause);

    private int Advance(Span<byte> buffer)
    {
        // A decoder that has thrown is not asked again.
        finished = true;
        var count = Unpack(buffer);
        finished = count == 0;
        unpacked += count;
        return count;
    }
}
