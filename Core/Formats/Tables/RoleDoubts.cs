using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Where the header gives the ends different roles, doubts ids whose place does not fit them.</summary>
internal sealed class RoleDoubts(NetworkImport import, EdgeLayout layout)
{
    private readonly (string From, string To) sides = layout.Sides;
    private readonly HashSet<int> froms = [];
    private readonly HashSet<int> tos = [];

    private bool HasTwoKinds => ColumnNames.IsVenue(sides.From) != ColumnNames.IsVenue(sides.To);

    private bool HasInfectors => ColumnNames.IsInfector(sides.From) && import.Settings.Missing is null;

    /// <summary>Starts to note the nodes at each end, if the names give a reason to.</summary>
    public void Watch()
    {
        if (layout is { IsTwoMode: false, Columns.Names: not [] } && (HasTwoKinds || HasInfectors))
        {
            import.OnEdge = (from, to) =>
            {
                froms.Add(from);
                tos.Add(to);
            };
        }
    }

    public void Raise()
    {
        if (froms.Overlaps(tos) && HasTwoKinds)
        {
            import.Doubt(
                $"An id that occurs under both {Phrase.Quote(sides.From)} and {Phrase.Quote(sides.To)} was taken for "
                    + "one node. If the columns hold two kinds of node, use --two-mode."
            );
        }

        var zero = froms.Count > 0 && HasInfectors ? Array.IndexOf(import.Builder.Labels(), "0") : -1;
        if (froms.Contains(zero) && !tos.Contains(zero))
        {
            import.Doubt("The infector 0 was kept as a node. If it marks a missing value, use --missing=0.");
        }
    }
}
