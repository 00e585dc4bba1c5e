using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Spreaders.Core.Networks;

/// <summary>A network as bytes. Equal networks give equal bytes, so their SHA-256 names the content.</summary>
/// <remarks>
/// Little-endian. Version 1: the counts of numeric labels, text labels and arcs; the offsets; the targets; the
/// numeric labels; the text labels as length-prefixed UTF-8. A later version opens with a word that holds its number
/// and <see cref="VersionMark"/>. A network is written in the first version that can hold it, so its hash stays.
/// Version 2: that word; a word of flags; then as version 1, with any weights after the targets.
/// </remarks>
internal static class NetworkCodec
{
    public const int Version = 2;

    /// <summary>No count has this bit set, so release 1, which expects a count, refuses a later version.</summary>
    public const uint VersionMark = 1u << 31;

    private const uint Weighted = 1;
    private const uint Directed = 2;

    public static void Write(Network network, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        var flags = (network.IsWeighted ? Weighted : 0) | (network.IsDirected ? Directed : 0);
        if (flags != 0)
        {
            writer.Write(VersionMark + 2);
            writer.Write(flags);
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
            var flags = first < VersionMark ? 0 : ReadFlags(reader, first - VersionMark);
            var weighted = (flags & Weighted) != 0;
            var directed = (flags & Directed) != 0;
            long numbers = flags == 0 ? first : reader.ReadUInt32();
            long texts = reader.ReadUInt32();
            long arcs = reader.ReadUInt32();
            var isInRange = numbers + texts <= Network.MaxNodes && arcs is > 0 and <= 2L * Network.MaxEdges;
            Check(isInRange, "its size is out of range");

            // A node takes 4 bytes of offset and a label of 8 or at least 1. An arc takes 4, and 8 for a weight.
            var leastLength = 12 * numbers + 5 * texts + (weighted ? 12 : 4) * arcs;
            Check(leastLength <= length, "it is shorter than its header says");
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

    private static uint ReadFlags(BinaryReader reader, uint version)
    {
        if (version > Version)
        {
            throw new InvalidDataException(
                $"The stored network has version {version}, and this release reads up to {Version}. Upgrade Spreaders."
            );
        }

        var flags = reader.ReadUInt32();
        Check(version == 2 && flags is > 0 and <= (Weighted | Directed), "its kind is unknown");
        return flags;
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

    private static void WriteArray<T>(Stream stream, T[] values)
        where T : struct => InSlices(values, bytes => stream.Write(bytes));

    private static T[] ReadArray<T>(Stream stream, long count)
        where T : struct => InSlices(new T[count], stream.ReadExactly);

    /// <summary>Passes an array's bytes in slices, since a span of bytes cannot exceed 2 GiB.</summary>
    private static T[] InSlices<T>(T[] values, Action<Span<byte>> use)
        where T : struct
    {
        const int Slice = 1 << 16;
        for (var at = 0; at < values.Length; at += Slice)
        {
            use(MemoryMarshal.AsBytes(values.AsSpan(at, Math.Min(Slice, values.Length - at))));
        }

        return values;
    }
}
