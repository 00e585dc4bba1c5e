using System.Runtime.CompilerServices;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Readers;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats;

/// <summary>A network read from a file, with an account of how it was read.</summary>
public sealed class NetworkFile
{
    private static readonly string[] EdgeSheets = ["edges", "edge list", "edgelist", "links", "ties", "contacts"];
    private static readonly string[] NodeSheets = ["nodes", "node list", "nodelist", "vertices", "attributes"];

    internal NetworkFile(Network network, ReadSummary summary, IReadOnlyList<string> notices)
    {
        Network = network;
        Summary = summary;
        Notices = notices;
    }

    /// <summary>The simple network that the file describes.</summary>
    public Network Network { get; }

    /// <summary>What was chosen, dropped or merged, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>The notices that name a second plausible reading, and how to get it. A clean file has none.</summary>
    public IReadOnlyList<string> Doubts { get; internal init; } = [];

    /// <summary>The first edges of an edge list, as its rows give them.</summary>
    internal IReadOnlyList<ListedEdge> FirstEdges { get; init; } = [];

    /// <summary>The names that the format argument takes.</summary>
    internal static IReadOnlyList<string> FormatNames => FormatName.All;

    internal ReadSummary Summary { get; }

    /// <summary>What a node list says of the nodes. Null without one, or if it holds only ids.</summary>
    internal NodeAttributes? Attributes { get; private init; }

    /// <summary>Reads a network file.</summary>
    /// <param name="path">The file or pipe, plain, compressed, zipped or an xlsx workbook.</param>
    /// <param name="format">The name of the format, or null to recognise it from the content.</param>
    /// <param name="columns">The two node columns, as numbers from 1 or header names: "2,3".</param>
    /// <exception cref="InvalidInputException">The file is missing or holds no valid network.</exception>
    [OverloadResolutionPriority(1)]
    public static NetworkFile Read(string path, string? format = null, string? columns = null) =>
        Read(path, new ReadSettings { Format = format, Columns = columns });

    /// <summary>Reads a network file, with its weights and directions if the settings ask for them.</summary>
    /// <exception cref="InvalidInputException">The file is missing, or holds a bad weight or no network.</exception>
    public static NetworkFile Read(string path, ReadSettings settings)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(settings);
        using var file = OpenedFile.Bytes(path);
        return Read(file, path, settings);
    }

    /// <summary>Reads from a stream that need not seek, and leaves it open. The name is for messages.</summary>
    internal static NetworkFile Read(Stream stream, string name, ReadSettings settings) =>
        Read(stream, name, settings, new ReadLimits());

    internal static NetworkFile Read(Stream stream, string name, ReadSettings settings, ReadLimits limits)
    {
        var format = settings.Format is null ? null : FormatName.Parse(settings.Format);
        var request = settings.Columns is null ? null : ColumnRequest.Parse(settings.Columns);
        if (settings.MinWeight is { } least && !(least > 0 && double.IsFinite(least)))
        {
            throw new InvalidInputException($"--min-weight is {least}; it must be a number above 0.");
        }

        if (settings.Weight?.Trim() == "")
        {
            throw new InvalidInputException("--weight is empty. Give a column's number from 1, or its name.");
        }

        if (settings is not ({ MinWeightColumn: null } or { MinWeight: not null, Weighted: false, Weight: null }))
        {
            throw new InvalidInputException(
                "--min-weight COLUMN=X is for an unweighted network. For a weighted one, give --weight COLUMN and "
                    + "--min-weight X."
            );
        }

        return OpenedFile.Read(stream, name, (settings.Sheet, EdgeSheets), limits, file =>
        {
            var reading = new Reading(file.Source, settings.Rules);
            var chosen = Parse(reading, format, request);
            file.Source.SkipRest();
            file.Remarks.ToList().ForEach(remark => reading.Say(remark.Text, remark.IsDoubt));
            if (file.Sheet is (var sheet, [var rival, ..]))
            {
                reading.Doubt(
                    $"The sheet {Phrase.Quote(sheet)} was read, since it comes first. "
                        + $"For the next, use --sheet {Phrase.Quote(rival)}."
                );
            }

            var attributes = reading.Builder.AddedEdges > 0 ? ReadNodes(reading, file, settings.NodeList) : null;
            chosen = chosen with { Description = chosen.Description + file.Place };
            var (network, summary, notices) = reading.Finish(chosen, file.Encoding, file.IsGzipped);
            return new NetworkFile(network, summary, notices)
            {
                Attributes = attributes,
                Doubts = reading.Doubts,
                FirstEdges = reading.Examples,
            };
        });
    }

    private static NodeAttributes? ReadNodes(Reading reading, OpenedFile network, string? path)
    {
        using var bytes = path is null ? null : OpenedFile.Bytes(path);
        var attributes = bytes is null
            ? network.ReadBundledNodes(Read)
            : OpenedFile.Read(bytes, path!, (null, NodeSheets), reading.Source.Limits, Read);
        return attributes is { Names: [_, ..] } ? attributes : null;

        NodeAttributes Read(OpenedFile list)
        {
            if (list.Sheet is (var sheet, [_, ..]))
            {
                reading.Doubt(
                    $"The node list is the sheet {Phrase.Quote(sheet)}, since it comes first. "
                        + "For another, name that one 'nodes'."
                );
            }

            var read = new NodeListReader(reading, list.Source).Read();
            list.Remarks.ToList().ForEach(remark => reading.Say($"In the node list: {remark.Text}", remark.IsDoubt));
            return read;
        }
    }

    private static Interpretation Parse(Reading reading, string? format, ColumnRequest? columns)
    {
        format ??= FormatName.Recognise(reading.Source);
        if (format is null && columns is null && reading.Weighing.Request is null)
        {
            format =
                LglReader.Fits(reading) ? FormatName.Lgl
                : SifReader.Fits(reading.Source) ? FormatName.Sif
                : null;
        }

        Func<Reading, Interpretation>? reader = format switch
        {
            FormatName.MatrixMarket => MatrixMarketReader.Read,
            FormatName.Pajek => PajekReader.Read,
            FormatName.Gml => GmlReader.Read,
            FormatName.GraphML => GraphMLReader.Read,
            FormatName.Gexf => GexfReader.Read,
            FormatName.Sif => SifReader.Read,
            FormatName.Lgl => LglReader.Read,
            FormatName.Dl => DlReader.Read,
            _ => null,
        };
        if (columns is not null && (reader is not null || format is FormatName.Matrix or FormatName.AdjacencyList))
        {
            throw reading.Source.Fault(0, $"the format {format} has no node columns. Leave out --columns.");
        }

        if (format is FormatName.MatrixMarket or FormatName.Pajek or FormatName.Sif or FormatName.Lgl or FormatName.Dl)
        {
            reading.Weighing.RefuseRequest(format);
        }

        return reader is null ? TableFile.Read(reading, format, columns) : reader(reading);
    }
}
