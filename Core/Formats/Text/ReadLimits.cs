using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Text;

/// <summary>The bounds on input. The product uses the defaults; tests lower them to reach each refusal.</summary>
internal sealed record ReadLimits
{
    public int Nodes { get; init; } = Network.MaxNodes;

    /// <summary>Edges as listed, before repeats are merged.</summary>
    public int Edges { get; init; } = Network.MaxEdges;

    /// <summary>Characters in a line or a quoted record; in GML and XML, in one value or tag.</summary>
    public int LineLength { get; init; } = 8_000_000;

    /// <summary>Open lists in GML and open elements in XML.</summary>
    public int Nesting { get; init; } = 100;

    public long UnpackedBytes { get; init; } = 64L << 30;

    /// <summary>Unpacked bytes per packed byte. It stops a zip bomb long before the limit on size would.</summary>
    public int Expansion { get; init; } = 200;

    /// <summary>Up to this size any expansion passes: a small sparse matrix packs as well as a bomb does.</summary>
    public long FreelyUnpackedBytes { get; init; } = 128L << 20;

    /// <summary>The size of a zip archive or workbook that comes through a pipe, and so is held in memory.</summary>
    public int PipedArchiveBytes { get; init; } = 1 << 30;

    /// <exception cref="InvalidDataException">The data unpacks too far.</exception>
    public void CheckUnpacked(string kind, long unpacked, long packed)
    {
        var isTooLarge = unpacked > UnpackedBytes;
        if (isTooLarge || (unpacked > FreelyUnpackedBytes && unpacked > Expansion * packed))
        {
            var limit = isTooLarge ? Wording.Count(UnpackedBytes, "byte") : $"{Expansion} times its size";
            throw new InvalidDataException(
                $"the {kind} data unpacks past the limit of {limit}. If it is the right file, unpack it first."
            );
        }
    }
}
