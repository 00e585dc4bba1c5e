using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Where the header gives the ends different roles, notes in every row who stands on which side.</summary>
internal sealed class SideDoubts(Reading reading, (string From, string To) sides)
{
    private readonly HashSet<int> froms = [];
    private readonly HashSet<int> tos = [];

    private bool HasTwoKinds => ColumnNames.IsVenue(sides.From) != ColumnNames.IsVenue(sides.To);

    private bool HasInfectors => ColumnNames.IsInfector(sides.From) && reading.Rules.Missing is null;

    /// <summary>Starts to watch the edges. Null if the names give no reason to.</summary>
    public static SideDoubts? Watch(Reading reading, EdgeLayout layout)
    {
        var doubts = new SideDoubts(reading, layout.Sides);
        if (layout is { IsTwoMode: true } or { Columns.Names: [] } || !(doubts.HasTwoKinds || doubts.HasInfectors))
        {
            return null;
        }

        reading.OnEdge = (from, to) =>
        {
            doubts.froms.Add(from);
            doubts.tos.Add(to);
        };
        return doubts;
    }

    public void Raise()
    {
        if (HasTwoKinds && froms.Overlaps(tos))
        {
            reading.Doubt(
                $"An id that occurs under both {Phrase.Quote(sides.From)} and {Phrase.Quote(sides.To)} was taken for "
                    + "one node. If the columns hold two kinds of node, use --two-mode."
            );
        }

        var zero = HasInfectors ? Array.IndexOf(reading.Builder.Labels(), "0") : -1;
        if (froms.Contains(zero) && !tos.Contains(zero))
        {
            reading.Doubt("The infector 0 was kept as a node. If it marks a missing value, use --missing=0.");
        }
    }
}
