using System.Text.Json;
using System.Text.Json.Nodes;
using Spreaders.Core.Comparisons;

namespace Spreaders.Grains.Interfaces;

/// <summary>A comparison as grains store and send it: the numbers that it has in run.json.</summary>
/// <remarks>
/// Release 1 stored its sentences too. They are skipped, since the client words the same numbers itself. A release 1
/// client cannot, and needs both lists, so it gets a warning that its verdict is missing.
/// </remarks>
internal static class ComparisonCodec
{
    /// <summary>Version 1, that of release 1, has no number in it.</summary>
    private const int Version = 2;

    private const string ToRelease1 =
        "This client is older than the cluster, so the verdict and its warnings are missing. The numbers are complete. "
        + "Upgrade Spreaders, and run again with --overwrite to see them.";

    public static string Encode(Agreement agreement)
    {
        var json = JsonSerializer.SerializeToNode(agreement)!;
        json["version"] = Version;
        json["verdict"] = new JsonArray();
        json["warnings"] = new JsonArray(ToRelease1);
        return json.ToJsonString();
    }

    public static Agreement Decode(string text)
    {
        var json = JsonNode.Parse(text) ?? throw new InvalidDataException("The stored comparison is damaged.");
        var version = (int?)json["version"] ?? 1;
        return version <= Version
            ? json.Deserialize<Agreement>()!
            : throw new InvalidDataException(
                $"The stored comparison has version {version}, and this release reads up to {Version}. Upgrade Spreaders."
            );
    }
}
