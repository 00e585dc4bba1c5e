using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>report-network.json: the part of the network that the report draws, with its nodes' influence.</summary>
/// <param name="DrawnNodes">Links and views refer to a node by its place here.</param>
/// <param name="Links">Every edge or arc between two of them. An edge is listed once.</param>
/// <param name="Views">One for each p that a ranking's report shows in detail. A choice has none.</param>
/// <param name="Part">How the nodes were chosen. Null if they are all.</param>
internal sealed record DrawnNetwork(DrawnNode[] DrawnNodes, DrawnLink[] Links, DrawnView[] Views, DrawnPart? Part)
{
    /// <summary>How the file starts.</summary>
    public const string Mark = """{"drawn_nodes":[""";

    private static readonly JsonSerializerOptions Compact = new(ResultJson.Options) { WriteIndented = false };

    /// <summary>Null unless the folder has the very file with the hash in its record.</summary>
    public static DrawnNetwork? Read(ResultFolder folder, string? hash)
    {
        var bytes = File.Exists(folder[ResultFolder.Drawing]) ? File.ReadAllBytes(folder[ResultFolder.Drawing]) : [];
        return Hash(bytes) == hash ? JsonSerializer.Deserialize<DrawnNetwork>(bytes, Compact) : null;
    }

    /// <summary>Returns the hash for the folder's record.</summary>
    public string Write(Stream stream)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(this, Compact);
        stream.Write(bytes);
        return Hash(bytes);
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}

/// <summary>Degree and strength are those in the whole network.</summary>
internal sealed record DrawnNode(string Label, int Degree, double Strength)
{
    /// <summary>Kept for a choice, whose folder has no table of all nodes' attributes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, string>? Attributes { get; init; }
}

internal sealed record DrawnLink(int From, int To, double Weight);

/// <summary>The rank and the measure of each drawn node at one p, which is named by its place in run.json.</summary>
internal sealed record DrawnView(int Point, RankBy Measure, int[] Ranks, float?[] Values);

/// <param name="Leaders">How many nodes are leaders in some view, or in a set that is shown.</param>
/// <param name="Distance">Every node within so many links of a leader is drawn.</param>
/// <param name="Sampled">How many are drawn of the nodes that are one link further.</param>
/// <param name="Beyond">How many nodes are one link further.</param>
internal sealed record DrawnPart(int Leaders, int Distance, int Sampled, int Beyond);
