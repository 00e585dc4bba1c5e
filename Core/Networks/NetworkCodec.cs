using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Spreaders.Core.Networks;

/// <summary>A network as bytes. Equal networks give equal bytes, so their SHA-256 names the content.</summary>
/// <remarks>
/// Little-endian, part of state format 1: the counts of numeric labels, text labels and arcs; the offsets; the
/// targets; the numeric labels; the text labels as length-prefixed UTF-8.
/// </remarks>
internal static class NetworkCodec
{
    public static void Write(Network network, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(network.Labels.Numbers.Length);
        writer.Write(network.Labels.Texts.Length);
        writer.Write(network.Targets.Length);
        WriteArray(stream, network.Offsets);
        WriteArray(stream, network.Targets);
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
    /// <exception cref="InvalidDataException">The bytes are not a simple undirected network.</exception>
    public static Network Read(Stream stream, long length)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        try
        {
            long numbers = reader.ReadUInt32(),
                texts = reader.ReadUInt32(),
                arcs = reader.ReadUInt32();
            Check(
                numbers + texts <= Network.MaxNodes && arcs is > 0 and <= 2L * Network.MaxEdges,
                "its size is out of range"
            );
            Check(12 * numbers + 5 * texts + 4 * arcs <= length, "it is shorter than its header says");
            var offsets = ReadArray<int>(stream, numbers + texts + 1);
            var targets = ReadArray<int>(stream, arcs);
            CheckArcs(offsets, targets);
            var labels = new NodeLabels(
                ReadArray<long>(stream, numbers),
                [.. Enumerable.Range(0, (int)texts).Select(_ => reader.ReadString())]
            );
            return new Network(offsets, targets, labels);
        }
        catch (Exception cause) when (cause is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("The stored network is damaged: it ends early.", cause);
        }
    }

    private static void CheckArcs(int[] offsets, int[] targets)
    {
        var nodes = offsets.Length - 1;
        Check(offsets[0] == 0 && offsets[nodes] == targets.Length, "its rows do not cover its arcs");
        for (var node = 0; node < nodes; node++)
        {
            Check(offsets[node] <= offsets[node + 1], "its rows are out of order");
        }

        // With sorted rows, the arcs into a node come up in the order of its own row.
        var reverse = offsets[..nodes];
        for (var node = 0; node < nodes; node++)
        {
            var previous = -1;
            foreach (var target in targets.AsSpan(offsets[node]..offsets[node + 1]))
            {
                Check(target > previous && target < nodes && target != node, "a neighbour is out of order or range");
                Check(
                    reverse[target] < offsets[target + 1] && targets[reverse[target]++] == node,
                    "an edge is one-way"
                );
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
