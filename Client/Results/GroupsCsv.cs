using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>groups.csv: a row for each p and group, the highest mean first, and last the nodes in no group.</summary>
/// <param name="stream">Where it is written.</param>
/// <param name="run">The run, as far as it is known at its start.</param>
/// <param name="groupOf">Each node's group, or an empty text.</param>
internal sealed class GroupsCsv(Stream stream, RunRecord run, string[] groupOf) : IDisposable
{
    public const string Header =
        "group,measure,source,error_kind,p,lambda,nodes,node_share,leaders,leader_share,mean,se,low,high,may_lead";

    /// <summary>run.json and the summary have this many groups, and any others that hold leaders.</summary>
    private const int MostInSummary = 12;

    private readonly CsvWriter csv = new(stream, Header.Split(','));
    private readonly List<PointGroups> results = [];

    private readonly (string Name, int[] Nodes)[] groups =
    [
        .. Enumerable
            .Range(0, groupOf.Length)
            .GroupBy(node => groupOf[node])
            .OrderBy(group => group.Key == "")
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => (group.Key, group.ToArray())),
    ];

    /// <summary>What run.json keeps of the rows so far.</summary>
    public GroupsRecord Record => run.Groups! with { Results = results };

    /// <summary>Null for a run with no groups, which opens no file for them.</summary>
    public static GroupsCsv? For(Stream? stream, RunRecord run, NodeAttributes? attributes, Network network) =>
        stream is null ? null : new(stream, run, attributes!.Column(run.Groups!.Attribute, network));

    /// <summary>Writes the rows of one p, by the measure that orders its leaders.</summary>
    public void Add(PointTable table, RankBy rankedBy, int leaders)
    {
        var measure = run.MeasureOf(rankedBy);
        var rows = Rows(table, measure, leaders);
        var areBounds = table.Simulation is { SharesSamples: true };
        foreach (var row in rows)
        {
            var kind = row.Se is null ? "" : areBounds ? "upper_bound" : "standard_error";
            var (low, high) = GroupText.Interval(row, measure);
            csv.Row(
                [row.Group, measure.LeaderKey ?? measure.Key, table.Source ?? "", kind],
                table.P,
                table.Lambda,
                row.Nodes,
                (double)row.Nodes / groupOf.Length,
                row.Leaders,
                (double)row.Leaders / leaders,
                row.Mean,
                row.Se,
                low,
                high,
                row.MayLead ? 1 : 0
            );
        }

        GroupRow[] top = [.. rows.Where((row, place) => place < MostInSummary || row.Leaders > 0 || row.Group == "")];
        results.Add(new PointGroups(table.P, rankedBy, areBounds, rows.Count(row => row.MayLead), top));
    }

    public void Dispose() => csv.Dispose();

    private GroupRow[] Rows(PointTable table, Measure measure, int leaders)
    {
        var simulated = table.Simulation is null ? null : new GroupMeans(table.Simulation, measure);
        GroupMean ByTheory(int[] nodes) => new(GroupMeans.MeanOf(nodes, node => table.Value(node, measure)), null);
        GroupMean[] means = [.. groups.Select(group => simulated?.Of(group.Nodes) ?? ByTheory(group.Nodes))];
        var named = means[..run.Groups!.Count];
        var mayLead = (simulated is null ? HighestByTheory(named) : GroupMeans.PossibleLeaders(named)).ToHashSet();
        var leadersIn = table.Order.Take(leaders).CountBy(node => groupOf[node]).ToDictionary();
        var rows = groups.Select((group, place) => new GroupRow(
            group.Name,
            group.Nodes.Length,
            leadersIn.GetValueOrDefault(group.Name),
            means[place].Value,
            means[place].Error,
            mayLead.Contains(place)
        ));

        // A group with no mean comes first, as a node with no value does.
        return [.. rows.OrderBy(row => row.Group == "").ThenByDescending(row => row.Mean ?? double.PositiveInfinity)];
    }

    /// <summary>The places of the groups that no other beats by more than a solver's rounding.</summary>
    private static IEnumerable<int> HighestByTheory(GroupMean[] means)
    {
        var highest = means.Max(mean => mean.Value);
        bool Trails(GroupMean mean) => highest - mean.Value > LeaderPlaces.Rounding * highest;
        return Enumerable.Range(0, means.Length).Where(place => !Trails(means[place]));
    }
}
