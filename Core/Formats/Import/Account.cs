using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>The first notice: how a file was read, what changed, and the options that use what was ignored.</summary>
internal static class Account
{
    public static string Of(Interpretation chosen, ReadSummary summary, Weighing weighing)
    {
        var encoding = summary.Encoding == DecodedText.Utf8Name ? "" : $", in {summary.Encoding}";
        var directed = summary.Directed ? ", directed" : "";
        var weighted =
            !summary.Weighted ? ""
            : !weighing.AreListed ? ", weighted 1 for each time an edge is listed"
            : weighing.Origin is var (_, words) ? $", weighted by {words}"
            : ", weighted";
        var changes = string.Join(", ", summary.Changes());
        return $"Read as {chosen.Description}{encoding}{directed}{weighted}{(changes.Length > 0 ? ": " : "")}{changes}."
            + (summary.DirectionsIgnored > 0 ? " --directed would use the directions." : "")
            + (
                summary.Weighted ? ""
                : weighing.IsOn ? $" --min-weight went by {Strength(weighing)}."
                : UnusedWeights(summary, weighing)
            );
    }

    private static string Strength(Weighing weighing) =>
        weighing.AreListed ? weighing.Origin?.Words ?? "the weights" : "the times that each pair is listed";

    private static string UnusedWeights(ReadSummary summary, Weighing weighing) =>
        summary.WeightsIgnored > 0 ? " --weighted would use the weights."
        : weighing.Origin is var (_, words) && summary.Format != FormatName.Konect
            ? $" --weighted would take {words} for weights."
        : summary is { Format: FormatName.Contacts, RepeatsMerged: > 0 } ? " --weighted would count the contacts."
        : "";
}
