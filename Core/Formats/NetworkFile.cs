using System.Runtime.CompilerServices;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Readers;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats;

/// <summary>A network read from a file, with notices of how it was read.</summary>
public sealed class NetworkFile
{
    private static readonly string[] EdgeSheets = ["edges", "edge list", "edgelist", "links", "ties", "contacts"];
    private static readonly string[] NodeSheets = ["nodes", "node list", "nodelist", "vertices", "attributes"];

    /// <summary>Reads the edges, then any node list, and builds the network.</summary>
    private NetworkFile(OpenedFile file, NetworkImport import)
    {
        var format = ReadEdges(import);
        file.Source.SkipRest();
        file.Remarks.ForEach(remark => import.Remark(remark.Text, remark.IsDoubt));
        if (file.Sheet is { Alternative: { } next } sheet)
        {
            import.Doubt(
                $"The sheet {Phrase.Quote(sheet.Name)} was read, since it comes first. "
                    + $"For the next, use --sheet {Phrase.Quote(next)}."
            );
        }

        var listed = import.HasEdges ? ReadNodes(import, file) : null;
        var attributes = listed;
        AttributeOffers = Grouping.Offers(listed, import.Attributes);
        if (import.HasEdges && import.Attributes.GroupBy is { } groupBy)
        {
            attributes = new Grouping(import, listed, groupBy).Attributes();
            GroupedBy = attributes.Names[0];
        }

        Dictionary<string, string>? tested = null;
        if (import.HasEdges && import.Attributes.Among is { } among)
        {
            // The groups may be tested by the name that they were given, or as --group-by asked for them.
            var testsGroups = among.Text == GroupedBy || among.Text == import.Attributes.GroupBy?.Text;
            tested = testsGroups
                ? attributes!.ByLabel.ToDictionary(node => node.Key, node => node.Value[0])
                : new Grouping(import, listed, among).Values();
        }

        Attributes = attributes is { Names: [_, ..] } ? attributes : null;
        format = format with { Description = format.Description + file.Location };
        (Network, Summary) = import.Finish(format, file.Encoding, file.IsGzipped);
        var labels = Enumerable.Range(0, Network.NodeCount).Select(Network.Label);
        AmongValues = tested is null ? null : [.. labels.Select(label => tested.GetValueOrDefault(label, ""))];
        Notices = import.Notices;
        Doubts = import.Doubts;
        FirstEdges = import.FirstEdges;
    }

    /// <summary>The simple network that the file describes.</summary>
    public Network Network { get; }

    /// <summary>What was chosen, dropped or merged, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>The notices that name a second plausible reading, and how to get it. A clean file has none.</summary>
    public IReadOnlyList<string> Doubts { get; }

    /// <summary>The first edges of an edge list, as its rows give them.</summary>
    internal IReadOnlyList<ListedEdge> FirstEdges { get; }

    /// <summary>The names that the format argument takes.</summary>
    internal static IReadOnlyList<string> FormatNames => FormatName.All;

    internal ReadSummary Summary { get; }

    /// <summary>The nodes' groups, if asked for, and what a node list says of them. Null with neither.</summary>
    internal NodeAttributes? Attributes { get; }

    /// <summary>The one of <see cref="Attributes"/> that holds the groups. Null if none were asked for.</summary>
    internal string? GroupedBy { get; }

    /// <summary>By node, the value of the attribute that --among tests. Null if none was asked for.</summary>
    internal string[]? AmongValues { get; }

    /// <summary>The attributes by which the nodes could be grouped.</summary>
    internal IEnumerable<AttributeOffer> AttributeOffers { get; }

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
        using var file = OpenedFile.OpenRead(path);
        return Read(file, path, settings);
    }

    /// <summary>Reads from a stream that need not seek, and leaves it open. The name is for messages.</summary>
    internal static NetworkFile Read(Stream stream, string name, ReadSettings settings, ReadLimits? limits = null)
    {
        var format = settings.Format is null ? null : FormatName.Parse(settings.Format);
        var columns = settings.Columns is null ? null : ColumnRequest.Parse(settings.Columns);
        settings.CheckWeightOptions();
        return OpenedFile.Read(stream, name, settings.Sheet, EdgeSheets, limits ?? new(), file =>
            new NetworkFile(file, new NetworkImport(file.Source, settings, format, columns))
        );
    }

    private static DetectedFormat ReadEdges(NetworkImport import)
    {
        var format = import.RequestedFormat ?? FormatName.Recognise(import.Source);

        // LGL and SIF have no opening mark, so they are tried only if the options do not speak of columns.
        if (format is null && import.RequestedColumns is null && import.Weights.Request is null)
        {
            format =
                LglReader.Fits(import) ? FormatName.Lgl
                : SifReader.Fits(import.Source) ? FormatName.Sif
                : null;
        }

        import.Source.RequireOfFile(
            import.RequestedColumns is null || format is null || FormatName.HasNodeColumns(format),
            $"the format {format} has no node columns. Leave out --columns."
        );
        if (format is FormatName.MatrixMarket or FormatName.Pajek or FormatName.Sif or FormatName.Lgl or FormatName.Dl)
        {
            import.Weights.RefuseRequest(format);
        }

        return format switch
        {
            FormatName.MatrixMarket => new MatrixMarketReader(import).Read(),
            FormatName.Pajek => new PajekReader(import).Read(),
            FormatName.Gml => new GmlReader(import).Read(),
            FormatName.GraphML => XmlElements.Read(import.Source, format, xml => new GraphMLReader(import, xml).Read()),
            FormatName.Gexf => XmlElements.Read(import.Source, format, xml => new GexfReader(import, xml).Read()),
            FormatName.Sif => SifReader.Read(import),
            FormatName.Lgl => LglReader.Read(import),
            FormatName.Dl => new DlReader(import).Read(),
            _ => TableReader.Read(import),
        };
    }

    /// <summary>Reads the node list that the settings name, or else one that is bundled with the edges.</summary>
    private static NodeAttributes? ReadNodes(NetworkImport import, OpenedFile edges)
    {
        if (import.Settings.NodeList is not { } path)
        {
            return edges.ReadBundledNodes(Read);
        }

        using var bytes = OpenedFile.OpenRead(path);
        return OpenedFile.Read(bytes, path, askedSheet: null, NodeSheets, import.Source.Limits, Read);

        NodeAttributes Read(OpenedFile list)
        {
            if (list.Sheet is { Alternative: not null } sheet)
            {
                import.Doubt(
                    $"The node list is the sheet {Phrase.Quote(sheet.Name)}, since it comes first. "
                        + "For another, name that one 'nodes'."
                );
            }

            var attributes = new NodeListReader(import, list.Source).Read();
            list.Remarks.ForEach(remark => import.Remark($"In the node list: {remark.Text}", remark.IsDoubt));
            return attributes;
        }
    }
}
