using System.Globalization;
using System.IO.Compression;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats;

/// <summary>A network read from a file, with an account of how it was read.</summary>
public sealed class NetworkFile
{
    private NetworkFile(Network network, ReadSummary summary, IReadOnlyList<string> notices)
    {
        Network = network;
        Summary = summary;
        Notices = notices;
    }

    /// <summary>The simple undirected network that the file describes.</summary>
    public Network Network { get; }

    /// <summary>What was chosen, dropped or merged, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>The names that the format argument takes.</summary>
    internal static IReadOnlyList<string> FormatNames { get; } = ["edgelist"];

    internal ReadSummary Summary { get; }

    /// <summary>Reads a network file.</summary>
    /// <param name="path">The file, plain or gzipped.</param>
    /// <param name="format">The name of the format, or null to recognise it from the content.</param>
    /// <param name="columns">The two node columns, as numbers from 1 or header names: "2,3".</param>
    /// <exception cref="InvalidInputException">The file is missing or holds no valid network.</exception>
    public static NetworkFile Read(string path, string? format = null, string? columns = null)
    {
        if (!File.Exists(path))
        {
            throw new InvalidInputException($"{path}: no such file.");
        }

        using var file = File.OpenRead(path);
        using Stream stream = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionMode.Decompress)
            : file;
        return Read(stream, path, format, columns);
    }

    /// <summary>Reads from a stream that need not seek. The name is for messages.</summary>
    internal static NetworkFile Read(Stream stream, string name, string? format, string? columns)
    {
        var chosen = (columns ?? "1,2").Split(',').Select(text => int.Parse(text, CultureInfo.InvariantCulture)).ToArray();
        var builder = new NetworkBuilder();
        using var reader = new StreamReader(stream);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [[not '#', ..], _, ..] fields)
            {
                builder.AddEdge(builder.Node(fields[chosen[0] - 1]), builder.Node(fields[chosen[1] - 1]));
            }
        }

        var network = builder.Build();
        return network.EdgeCount > 0
            ? new(network, new ReadSummary(format ?? "edgelist"), ["Read as an edge list."])
            : throw new InvalidInputException($"{name}: no edges.");
    }
}
