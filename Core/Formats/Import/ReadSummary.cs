using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>What a reader chose, dropped or merged. Its properties are JSON keys of info --json and run.json.</summary>
/// <param name="Format">One of <see cref="FormatName.All"/>.</param>
internal sealed record ReadSummary(string Format)
{
    /// <summary>The two node columns as numbers from 1, such as "2,3". Null in a format with no columns.</summary>
    public string? Columns { get; init; }

    public string? Encoding { get; init; }

    public bool Gzipped { get; init; }

    public bool Directed { get; init; }

    public bool Weighted { get; init; }

    /// <summary>The column of weights as a number from 1, or their attribute. Null where they have neither.</summary>
    public string? Weight { get; init; }

    public long SelfLoopsDropped { get; init; }

    /// <summary>Edges between two nodes that were already joined: in either direction, unless directed.</summary>
    public long RepeatsMerged { get; init; }

    /// <summary>Edges that the file declares to be directed.</summary>
    public long DirectionsIgnored { get; init; }

    /// <summary>Edges with a declared weight other than zero.</summary>
    public long WeightsIgnored { get; init; }

    public long ZeroWeightsDropped { get; init; }

    /// <summary>Rows that name one node or none, and so add no edge.</summary>
    public long MissingPartners { get; init; }

    /// <summary>Edges, with their repeats merged, that weigh less than --min-weight.</summary>
    public long WeakEdgesDropped { get; init; }

    public int IsolatedNodesKept { get; init; }

    /// <summary>The first notice: how the file was read, what changed, and how to use what was ignored.</summary>
    public string Describe(string formatDescription, EdgeWeights weights)
    {
        var encoding = Encoding == DecodedText.Utf8Name ? "" : $", in {Encoding}";
        var directed = Directed ? ", directed" : "";
        var weighted = Weighted ? $", {weights.Describe()}" : "";
        var changes = Changes().Any() ? $": {string.Join(", ", Changes())}" : "";
        return $"Read as {formatDescription}{encoding}{directed}{weighted}{changes}."
            + (DirectionsIgnored > 0 ? " --directed would use the directions." : "")
            + (Weighted ? "" : UnusedWeights(weights));
    }

    private string UnusedWeights(EdgeWeights weights) =>
        weights switch
        {
            { AreRead: true, AreListed: true } => $" --min-weight went by {weights.Origin?.Words ?? "the weights"}.",
            { AreRead: true } => " --min-weight went by the times that each pair is listed.",
            _ when WeightsIgnored > 0 => " --weighted would use the weights.",
            { Origin.Words: { } words } when Format != FormatName.Konect =>
                $" --weighted would take {words} for weights.",
            _ when Format == FormatName.Contacts && RepeatsMerged > 0 => " --weighted would count the contacts.",
            _ => "",
        };

    /// <summary>The counts that are not zero, in words.</summary>
    private IEnumerable<string> Changes()
    {
        (long Count, string Noun, string Fate)[] changes =
        [
            (SelfLoopsDropped, "self-loop", "dropped"),
            (RepeatsMerged, "repeat", "merged"),
            (DirectionsIgnored, "direction", "ignored"),
            (WeightsIgnored, "weight", "ignored"),
            (ZeroWeightsDropped, "zero-weight edge", "dropped"),
            (MissingPartners, "row", "with no partner"),
            (WeakEdgesDropped, "weak edge", "dropped"),
            (IsolatedNodesKept, "isolated node", "kept"),
        ];
        return changes
            .Where(change => change.Count > 0)
            .Select(change => $"{Wording.Count(change.Count, change.Noun)} {change.Fate}");
    }
}
