using System.Buffers;
using System.IO.Pipelines;
using Spreaders.Core.Networks;

namespace Spreaders.Grains.Interfaces;

/// <summary>Moves a network in chunks, without ever holding all of its bytes.</summary>
internal static class GraphTransfer
{
    public const int ChunkBytes = 1 << 20;
    public const int MostChunks = 1 << 14;

    public static int Chunks(long length) => (int)((length + ChunkBytes - 1) / ChunkBytes);

    public static void ValidateHash(string? hash)
    {
        if (hash is not { Length: 64 } || !hash.All(char.IsAsciiHexDigitLower))
        {
            throw new ArgumentException("A network is named by its SHA-256, as 64 lower-case hexadecimal digits.");
        }
    }

    /// <summary>Hands each chunk to <paramref name="put"/> in turn, and returns the total length.</summary>
    public static async Task<long> Send(Network network, Func<int, byte[], Task> put)
    {
        var pipe = NewPipe();
        var writing = OnOwnThread(() =>
        {
            using var stream = new BufferedStream(pipe.Writer.AsStream(), 1 << 16);
            NetworkCodec.Write(network, stream);
            return true;
        });
        long length = 0;
        try
        {
            while (await pipe.Reader.ReadAtLeastAsync(ChunkBytes) is { Buffer: { IsEmpty: false } buffer })
            {
                var slice = buffer.Slice(0, Math.Min(ChunkBytes, buffer.Length));
                var chunk = slice.ToArray();
                pipe.Reader.AdvanceTo(slice.End);
                await put(Chunks(length), chunk);
                length += chunk.Length;
            }
        }
        finally
        {
            await pipe.Reader.CompleteAsync();
        }

        await writing;
        return length;
    }

    /// <summary>
    /// A stored network. One that is no longer whole is forgotten, so that its next run uploads it again.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The network is not stored, or not whole.</exception>
    public static async Task<Network> Fetch(IGraphGrain graph, Func<int, Task<byte[]>> get)
    {
        if (await graph.Length() is > 0 and var length)
        {
            try
            {
                return await Receive(graph.GetPrimaryKeyString(), length, get);
            }
            catch (Exception fault) when (fault is KeyNotFoundException or InvalidDataException)
            {
                await graph.Forget();
            }
        }

        throw new KeyNotFoundException("The network is not stored.");
    }

    /// <exception cref="InvalidDataException">The chunks are not the network with this hash.</exception>
    public static async Task<Network> Receive(string hash, long length, Func<int, Task<byte[]>> get)
    {
        var pipe = NewPipe();
        var reading = OnOwnThread(() =>
        {
            using var stream = new BufferedStream(pipe.Reader.AsStream(), 1 << 16);
            var network = NetworkCodec.Read(stream, length);
            return NetworkCodec.Hash(network) == hash
                ? network
                : throw new InvalidDataException("The stored network is damaged: it does not match its hash.");
        });
        try
        {
            for (var index = 0; index < Chunks(length) && !reading.IsCompleted; index++)
            {
                await pipe.Writer.WriteAsync(await get(index));
            }
        }
        finally
        {
            await pipe.Writer.CompleteAsync();
        }

        return await reading;
    }

    private static Pipe NewPipe() =>
        new(
            new PipeOptions(
                pauseWriterThreshold: 4 * ChunkBytes,
                resumeWriterThreshold: 2 * ChunkBytes,
                minimumSegmentSize: 1 << 16
            )
        );

    // The codec blocks on its stream, which must not starve the pool that serves the other end.
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
