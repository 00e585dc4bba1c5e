using System.Security.Cryptography;
using System.Text;

namespace Spreaders.Grains.Interfaces;

/// <summary>A value that may be too long for one message, as chunks of its <see cref="StrictJson"/>.</summary>
internal sealed class Parcel
{
    public const int ChunkBytes = 1 << 20;

    /// <summary>Room for every node of the largest network.</summary>
    public const int MostChunks = 1 << 11;

    private readonly byte[] bytes;

    private Parcel(byte[] bytes) => this.bytes = bytes;

    public int Chunks => (bytes.Length + ChunkBytes - 1) / ChunkBytes;

    public string Hash => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static Parcel Of<T>(T value) => new(Encoding.UTF8.GetBytes(StrictJson.Write(value)));

    /// <summary>Gets each chunk in turn, by its number.</summary>
    public static async Task<Parcel> Receive(int chunks, Func<int, Task<byte[]>> get)
    {
        using var whole = new MemoryStream();
        for (var index = 0; index < chunks; index++)
        {
            await whole.WriteAsync(await get(index));
        }

        return new Parcel(whole.ToArray());
    }

    /// <summary>Hands each chunk to <paramref name="put"/> in turn, with its number.</summary>
    public async Task Send(Func<int, byte[], Task> put)
    {
        foreach (var (index, chunk) in bytes.Chunk(ChunkBytes).Index())
        {
            await put(index, chunk);
        }
    }

    /// <exception cref="InvalidDataException">The chunks are not such a value.</exception>
    public T Open<T>()
    {
        try
        {
            return StrictJson.Read<T>(Encoding.UTF8.GetString(bytes));
        }
        catch (ArgumentException)
        {
            throw new InvalidDataException("A stored value is damaged, or is of a later release.");
        }
    }
}
