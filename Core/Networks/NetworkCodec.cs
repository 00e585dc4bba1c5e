using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Spreaders.Core.Networks;

/// <summary>A network as bytes. Equal networks give equal bytes, so their SHA-256 names the content.</summary>
/// <remarks>
/// Little-endian. Version 1: the counts of numeric labels, text labels and arcs; the offsets; the targets; the
/// numeric labels; the text labels as length-prefixed UTF-8. A later version opens with a word that holds its number
/// and <see cref="VersionMark"/>. A network is written in the first version that can hold it, so its hash stays.
/// Version 2: that word; a word of <see cref="Traits"/>; then as version 1, with any weights after the targets.
/// </remarks>
internal static class NetworkCodec
{
    public const int Version = 2;

    /// <summary>No count has this bit, so release 1 refuses a later version too.</summary>
    public const uint VersionMark = 1u << 31;

    [Flags]
    private enum Traits : uint
    {
        None = 0,
        Weighted = 1,
        Directed = 2,
    }

    public static void Write(Network network, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        var traits = (network.IsWeighted ? Traits.Weighted : 0) | (network.IsDirected ? Traits.Directed : 0);
        if (traits != Traits.None)
        {
            writer.Write(VersionMark + 2);
            writer.Write((uint)traits);
        }

        writer.Write(network.Labels.Numbers.Length);
        writer.Write(network.Labels.Texts.Length);
        writer.Write(network.Targets.Length);
        WriteArray(stream, network.Offsets);
        WriteArray(stream, network.Targets);
        WriteArray(stream, network.Weights ?? []);
        WriteArray(stream, network.Labels.Numbers);
        foreach (var text in network.Labels.Texts)
        {
            writer.Write(text);
        }
    }

    public static string Hash(Network network)
    {
        using var sha = SHA256.Create();
        using (var stream = new BufferedStream(new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write), 1 << 16))
        {
            Write(network, stream);
        }

        return Convert.ToHexStringLower(sha.Hash!);
    }

    /// <summary>Reads a network from a stream of known length, and checks all that the unsafe code relies on.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later version.</exception>
    public static Network Read(Stream stream, long length)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        try
        {
            var first = reader.ReadUInt32();
            var traits = first < VersionMark ? Traits.None : ReadTraits(reader, first - VersionMark);
            var weighted = traits.HasFlag(Traits.Weighted);
            var directed = traits.HasFlag(Traits.Directed);
            long numbers = traits == Traits.None ? first : reader.ReadUInt32(),
                texts = reader.ReadUInt32(),
                arcs = reader.ReadUInt32();
            Check(
                numbers + texts <= Network.MaxNodes && arcs is > 0 and <= 2L * Network.MaxEdges,
                "its size is out of range"
            );
            Check(12 * numbers + 5 * texts + (weighted ? 12 : 4) * arcs <= length, "it is shorter than its header says");
            var offsets = ReadArray<int>(stream, numbers + texts + 1);
            var targets = ReadArray<int>(stream, arcs);
            var weights = weighted ? ReadArray<double>(stream, arcs) : null;
            CheckArcs(offsets, targets);
            Check(Array.TrueForAll(weights ?? [], weight => weight > 0), "a weight is not positive");
            Check(directed || WeightedRows.AreSymmetric(offsets, targets, weights), "an edge is one-way");
            var labels = new NodeLabels(
                ReadArray<long>(stream, numbers),
                [.. Enumerable.Range(0, (int)texts).Select(_ => reader.ReadString())]
            );
            var network = new Network(offsets, targets, labels, weights, directed);
            Check(double.IsFinite(network.TotalWeight), "its weights are not finite");
            return network;
        }
        catch (Exception cause) when (cause is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("The stored network is damaged: it ends early.", cause);
        }
    }

    private static Traits ReadTraits(BinaryReader reader, uint version)
    {
        if (version > Version)
        {
            throw new InvalidDataException(
                $"The stored network has version {version}, and this release reads up to {Version}. Upgrade Spreaders."
            );
        }

        var traits = (Traits)reader.ReadUInt32();
        Check(version == 2 && traits is > Traits.None and <= (Traits.Weighted | Traits.Directed), "its kind is unknown");
        return traits;
    }

    private static void CheckArcs(int[] offsets, int[] targets)
    {
        var nodes = offsets.Length - 1;
        Check(offsets[0] == 0 && offsets[nodes] == targets.Length, "its rows do not cover its arcs");
        for (var node = 0; node < nodes; node++)
        {
            Check(offsets[node] <= offsets[node + 1], "its rows are out of order");
        }

        for (var node = 0; node < nodes; node++)
        {
            var previous = -1;
            foreach (var target in targets.AsSpan(offsets[node]..offsets[node + 1]))
            {
                Check(target > previous && target < nodes && target != node, "a neighbour is out of order or range");
                previous = target;
            }
        }
    }

    private static void Check(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException($"The stored network is damaged: {fault}.");
        }
    }

    // In slices, since a span of bytes ends at 2 GiB.
    private static void WriteArray<T>(Stream stream, T[] values)
        where T : struct
    {
        for (var at = 0; at < values.Length; at += 1 << 16)
        {
            stream.Write(MemoryMarshal.AsBytes(values.AsSpan(at, Math.Min(1 << 16, values.Length - at))));
        }
    }

    private static T[] ReadArray<T>(Stream stream, long count)
        where T : struct
    {
        var values = new T[count];
        for (var at = 0; at < values.Length; at += 1 << 16)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(at, Math.Min(1 << 16, values.Length - at))));
        }

        return values;
    }
}
