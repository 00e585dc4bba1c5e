namespace Spreaders.Core.Formats.Text;

/// <summary>Unpacked data. It throws <see cref="InvalidDataException"/> unless it is whole and within limits.</summary>
internal abstract class PackedInput(string kind, ReadLimits limits) : ForwardStream
{
    private const int DamageSearchBytes = 64 << 20;

    private long unpacked;
    private bool finished;

    /// <summary>The packed bytes behind what has been unpacked so far.</summary>
    protected abstract long PackedBytes { get; }

    public sealed override int Read(Span<byte> buffer)
    {
        var count = finished || buffer.IsEmpty ? 0 : Advance(buffer);
        limits.CheckUnpacked(kind, unpacked, PackedBytes);
        return count;
    }

    /// <summary>Reads on for a bounded while, so as to throw if the data is damaged.</summary>
    public void LookForDamage()
    {
        var scratch = new byte[1 << 16];
        var stop = unpacked + DamageSearchBytes;
        while (!finished && unpacked < stop)
        {
            Advance(scratch);
        }
    }

    /// <summary>The next bytes, or 0 at an end that has proved to be the true one.</summary>
    protected abstract int Unpack(Span<byte> buffer);

    protected InvalidDataException Damage(bool isTruncated, Exception? cause = null) =>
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
