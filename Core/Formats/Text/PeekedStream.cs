namespace Spreaders.Core.Formats.Text;

/// <summary>Shows the first bytes of a stream that cannot seek, and still delivers them.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private const int HeadLength = 4096;

    private readonly Stream source;
    private readonly byte[] head = new byte[HeadLength];
    private int delivered;
    private bool ended;

    public PeekedStream(Stream source)
    {
        this.source = source;
        Array.Resize(ref head, source.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false));
        ended = head.Length < HeadLength;
    }

    public ReadOnlySpan<byte> Head => head;

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, head.Length - delivered);
        Head.Slice(delivered, count).CopyTo(buffer);
        delivered += count;

        // A terminal would wait for more input if it were asked again after its end.
        if (count == 0 && !ended && !buffer.IsEmpty)
        {
            count = source.Read(buffer);
            ended = count == 0;
        }

        return count;
    }
}
