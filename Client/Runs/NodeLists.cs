using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Lists;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Runs;

/// <summary>Turns the values of --set, --immune and --among into nodes.</summary>
internal static class NodeLists
{
    /// <summary>The nodes that a file names, in its order. Any doubt about the reading is shown as a warning.</summary>
    public static int[] Read(string path, Network network, Notices notices) => Told(Read(path, network), notices);

    /// <summary>The same, with the doubts left for the caller to show.</summary>
    public static NodeList Read(string path, Network network)
    {
        using var file = OpenedFile.OpenRead(path);
        return ListFile.Read(file, path, new NodeFinder(network.Labels, SpreadsheetText.Unescape));
    }

    /// <summary>The same source, which on loading also keeps any attribute that --among tests.</summary>
    public static NetworkSource Keeping(NetworkSource source, string? among) =>
        source is FileSource file && TestIn(among) is { } test
            ? file with { Settings = file.Settings with { Among = test.Attribute } }
            : source;

    /// <summary>The nodes that --among allows: those of a file, or those that pass a test such as role=NUR.</summary>
    /// <remarks>The network must have been loaded from the source that <see cref="Keeping"/> gave.</remarks>
    public static int[] Among(string among, LoadedNetwork loaded, Notices notices)
    {
        if (TestIn(among) is not { } test)
        {
            return Read(among, loaded.Network, notices);
        }

        Require.That(
            loaded.File is not null,
            "--among tests an attribute, but the nodes of a generated network have none. Give a file of nodes."
        );
        return Told(test.Apply(loaded.File!.AmongValues!), notices);
    }

    private static int[] Told(NodeList list, Notices notices)
    {
        list.Doubts.ToList().ForEach(notices.Warn);
        return list.Nodes;
    }

    /// <summary>A file's name may hold an equals sign too, so a file that exists comes first.</summary>
    private static AttributeTest? TestIn(string? among) =>
        among is null || Path.Exists(among) || Directory.Exists(Path.GetDirectoryName(among))
            ? null
            : AttributeTest.Parse(among);
}
