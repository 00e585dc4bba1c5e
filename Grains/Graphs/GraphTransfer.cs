using System.Buffers;
using System.IO.Pipelines;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Graphs;

/// <summary>Moves a network in chunks, without ever holding all of its bytes.</summary>
internal static class GraphTransfer
{
    public const int ChunkBytes = 1 << 20;
    public const int MostChunks = 1 << 14;

    private const int BufferBytes = 1 << 16;

    // The writer of a pipe may be a few chunks ahead of its reader, and then waits.
    private static readonly PipeOptions FewChunks = new(
        pauseWriterThreshold: 4 * ChunkBytes,
        resumeWriterThreshold: 2 * ChunkBytes,
        minimumSegmentSize: BufferBytes
    );

    /// <summary>Hands each chunk to <paramref name="put"/> in turn, and returns the total length.</summary>
    public static async Task<long> Send(Network network, Func<int, byte[], Task> put)
    {
        var pipe = new Pipe(FewChunks);
        var writing = OnOwnThread(() =>
        {
            using var stream = new BufferedStream(pipe.Writer.AsStream(), BufferBytes);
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

    /// <summary>A stored network. One that is not whole is forgotten, so that its next run uploads it again.</summary>
    /// <exception cref="LostDataException">The network is not stored, or not whole.</exception>
    public static async Task<Network> Fetch(IGraphGrain graph, Func<int, Task<byte[]>> get)
    {
        var length = await graph.Length();
        if (length > 0)
        {
            try
            {
                return await Receive(graph.GetPrimaryKeyString(), length, get);
            }
            catch (Exception fault) when (fault is LostDataException or InvalidDataException)
            {
                await graph.Forget();
            }
        }

        throw new LostDataException("The network is not stored.");
    }

    /// <exception cref="InvalidDataException">The chunks are not the network with this hash.</exception>
    public static async Task<Network> Receive(string hash, long length, Func<int, Task<byte[]>> get)
    {
        var pipe = new Pipe(FewChunks);
        var reading = OnOwnThread(() =>
        {
            using var stream = new BufferedStream(pipe.Reader.AsStream(), BufferBytes);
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

    private static int Chunks(long length) => (int)((length + ChunkBytes - 1) / ChunkBytes);

    // The codec blocks on its stream, so it must not take a thread of the pool that serves the pipe's other end.
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
