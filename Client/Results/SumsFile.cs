using System.Security.Cryptography;
using System.Text;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>The exact sums of a finished run, kept so that a later one can build on them.</summary>
/// <remarks>
/// Little-endian: a mark with the version, and the run's <see cref="RunRecord.WorkKey"/>. Then for each shard the
/// number of its p, its length, its bytes in <see cref="TallyCodec"/> and their SHA-256. A number of −1 ends it.
/// </remarks>
internal sealed class SumsFile : IDisposable
{
    private const int Version = 1;

    private readonly BinaryWriter writer;

    public SumsFile(Stream stream, RunRecord run)
    {
        writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Header(run));
    }

    /// <summary>The shards of a file, one at a time.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or holds other work.</exception>
    /// <exception cref="IOException">It is missing or cut short.</exception>
    public static IEnumerable<(int Point, byte[] Tally)> Read(string path, RunRecord run)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        var header = Header(run);
        Check(reader.ReadBytes(header.Length).SequenceEqual(header));
        for (var point = reader.ReadInt32(); point != -1; point = reader.ReadInt32())
        {
            var length = reader.ReadInt32();
            Check(point >= 0 && point < run.Parameters.P.Length && length >= 0 && length <= reader.BaseStream.Length);
            var tally = reader.ReadBytes(length);
            Check(reader.ReadBytes(SHA256.HashSizeInBytes).SequenceEqual(SHA256.HashData(tally)));
            yield return (point, tally);
        }
    }

    public void Add(int point, StoredSums sums)
    {
        foreach (var tally in sums.Encoded)
        {
            writer.Write(point);
            writer.Write(tally.Length);
            writer.Write(tally);
            writer.Write(SHA256.HashData(tally));
        }
    }

    public void Dispose()
    {
        writer.Write(-1);
        writer.Dispose();
    }

    private static byte[] Header(RunRecord run) =>
        Encoding.UTF8.GetBytes($"Spreaders sums {Version} {run.WorkKey()}\n");

    private static void Check(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException("It is damaged, or holds other work.");
        }
    }
}
