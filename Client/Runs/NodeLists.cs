using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Lists;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Runs;

/// <summary>Turns the values of --set, --immune and --among into nodes.</summary>
internal static class NodeLists
{
    /// <summary>The nodes that a file names, in its order.</summary>
    public static NodeList Read(string path, Network network)
    {
        using var file = OpenedFile.OpenRead(path);
        return ListFile.Read(file, path, new NodeFinder(network.Labels, SpreadsheetText.Unescape));
    }

    /// <summary>The same source, which on loading also keeps the attribute that --among tests, if it tests one.</summary>
    public static NetworkSource Keeping(NetworkSource source, string? among) =>
        source is FileSource file && TestIn(among) is { } test
            ? file with { Settings = file.Settings with { Among = test.Attribute } }
            : source;

    /// <summary>The nodes that --among allows: those of a file, or those that pass a test such as role=NUR.</summary>
    /// <param name="among">The option's value.</param>
    /// <param name="network">The network.</param>
    /// <param name="file">Loaded from the source that <see cref="Keeping"/> gave. Null for a generated network.</param>
    public static NodeList Among(string among, Network network, NetworkFile? file)
    {
        if (TestIn(among) is not { } test)
        {
            return Read(among, network);
        }

        return test.Apply(
            file?.AmongValues
                ?? throw new InvalidInputException(
                    "--among tests an attribute, but the nodes of a generated network have none. Give a file of nodes."
                )
        );
    }

    /// <summary>A file's name may hold an equals sign too, so a file that exists comes first.</summary>
    private static AttributeTest? TestIn(string? among) =>
        among is null || Path.Exists(among) || Directory.Exists(Path.GetDirectoryName(among))
            ? null
            : AttributeTest.Parse(among);
}
