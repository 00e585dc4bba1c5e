using System.Text.Json;
using System.Text.Json.Nodes;
using Spreaders.Core.Comparisons;
using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Results;

/// <summary>A comparison as grains store and send it: the numbers that it has in run.json.</summary>
internal static class ComparisonCodec
{
    private const int Version = 2;

    public static string Encode(Agreement agreement)
    {
        var json = JsonSerializer.SerializeToNode(agreement)!;
        json["version"] = Version;
        Release1.AddSentences(json);
        return json.ToJsonString();
    }

    public static Agreement Decode(string text)
    {
        var json = JsonNode.Parse(text) ?? throw new InvalidDataException("The stored comparison is damaged.");
        var version = (int?)json["version"];
        return version > Version
            ? throw new InvalidDataException(
                $"The stored comparison has version {version}, and this release reads up to {Version}. "
                    + "Upgrade Spreaders."
            )
            : json.Deserialize<Agreement>()!;
    }
}
