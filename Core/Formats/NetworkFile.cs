using Spreaders.Core.Formats.Readers;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats;

/// <summary>A network read from a file, with an account of how it was read.</summary>
public sealed class NetworkFile
{
    internal NetworkFile(Network network, ReadSummary summary, IReadOnlyList<string> notices)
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
    internal static IReadOnlyList<string> FormatNames => FormatName.All;

    internal ReadSummary Summary { get; }

    /// <summary>Reads a network file.</summary>
    /// <param name="path">The file or pipe, plain or gzipped.</param>
    /// <param name="format">The name of the format, or null to recognise it from the content.</param>
    /// <param name="columns">The two node columns, as numbers from 1 or header names: "2,3".</param>
    /// <exception cref="InvalidInputException">The file is missing or holds no valid network.</exception>
    public static NetworkFile Read(string path, string? format = null, string? columns = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var file = Open(path);
        return Read(file, path, format, columns);
    }

    /// <summary>Reads from a stream that need not seek, and leaves it open. The name is for messages.</summary>
    internal static NetworkFile Read(Stream stream, string name, string? format, string? columns) =>
        Read(stream, name, format, columns, new ReadLimits());

    internal static NetworkFile Read(Stream stream, string name, string? format, string? columns, ReadLimits limits)
    {
        format = format is null ? null : FormatName.Parse(format);
        var request = columns is null ? null : ColumnRequest.Parse(columns);
        try
        {
            var raw = new PeekedStream(stream);
            using var gzip = raw.Head is [0x1F, 0x8B, ..] ? new GzipInput(raw, limits) : null;
            var bytes = gzip is null ? raw : new PeekedStream(gzip);
            ForeignFiles.RefuseBinary(bytes.Head, name);
            var text = new DecodedText(bytes, name);
            var reading = new Reading(new TextSource(text, name, limits));
            try
            {
                var chosen = Parse(reading, format, request);
                reading.Source.SkipRest();
                return reading.Finish(chosen, text.EncodingName, gzip is not null);
            }
            catch (InvalidInputException refusal) when (refusal.InnerException is not InvalidDataException)
            {
                // Damaged gzip unpacks to nonsense before its checksum fails. The damage is the cause to report.
                gzip?.LookForDamage();
                throw;
            }
        }
        catch (InvalidDataException damage)
        {
            throw Phrase.Refusal(name, 0, damage.Message, damage);
        }
        catch (IOException failure)
        {
            throw Phrase.Refusal(name, 0, $"reading failed ({failure.Message}). Check the file and retry.", failure);
        }
    }

    private static Interpretation Parse(Reading reading, string? format, ColumnRequest? columns)
    {
        format ??= FormatName.Recognise(reading.Source);
        Func<Reading, Interpretation>? reader = format switch
        {
            FormatName.MatrixMarket => MatrixMarketReader.Read,
            FormatName.Pajek => PajekReader.Read,
            FormatName.Gml => GmlReader.Read,
            FormatName.GraphML => GraphMLReader.Read,
            FormatName.Gexf => GexfReader.Read,
            _ => null,
        };
        if (columns is not null && (reader is not null || format is FormatName.Matrix or FormatName.AdjacencyList))
        {
            throw reading.Source.Fault(0, $"the format {format} has no node columns. Leave out --columns.");
        }

        return reader is null ? TableFile.Read(reading, format, columns) : reader(reading);
    }

    private static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name the network file inside it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    "no such file. Check the path.",
                UnauthorizedAccessException => "no permission to read it. Check the file's owner and mode.",
                _ => $"cannot be opened ({failure.Message}). Check the path.",
            };
            throw Phrase.Refusal(path.Length > 0 ? path : "''", 0, cause, failure);
        }
    }
}
