using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>A compressed file as a decoder reads it: buffered, counted, and watched for its end.</summary>
/// <param name="file">The compressed bytes.</param>
/// <param name="fillsReads">Whether a read may be short only at the end, as the xz decoder needs.</param>
/// <param name="trailer">Bytes to deliver after the file's own.</param>
internal sealed class PackedSource(Stream file, bool fillsReads, byte[] trailer) : ForwardStream
{
    private readonly byte[] block = new byte[1 << 16];
    private long blockPosition;
    private int start;
    private int end;

    public override long Position => blockPosition + start;

    /// <summary>Whether more was asked for than the file holds.</summary>
    public bool WasExhausted { get; private set; }

    /// <summary>What the file itself threw, which is no fault of its data.</summary>
    public IOException? Failure { get; private set; }

    public bool HasMore(bool skipsPadding)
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
        var count = 0;
        while (count < buffer.Length && (count == 0 || fillsReads) && Fill())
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
            blockPosition += end;
            start = 0;
            try
            {
                end = file.Read(block);
            }
            catch (IOException failure)
            {
                Failure = failure;
                throw;
            }

            if (end == 0)
            {
                WasExhausted = true;
                trailer.CopyTo(block, 0);
                end = trailer.Length;
            }
        }

        return start < end;
    }
}
