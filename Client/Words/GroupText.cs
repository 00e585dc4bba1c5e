using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats.Tables;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of the groups: which spreads most, and how sure that is.</summary>
internal sealed class GroupText(RunRecord run, PointRecord point, GroupsRecord all, PointGroups groups)
{
    /// <summary>Of more groups that may lead, the last are only counted.</summary>
    private const int MostNamed = 4;

    /// <summary>This leaves room for the numbers in a line of the terminal.</summary>
    private const int NameLength = 24;

    private readonly Measure measure = run.MeasureOf(groups.Measure);
    private readonly GroupRow[] named = [.. groups.Top.Where(row => row.Group != "")];

    private GroupRow First => named[0];

    /// <summary>The one group that is known to spread most, or null.</summary>
    private GroupRow? Leader => all.Count > 1 && groups.PossibleLeaders == 1 && First.Mean is not null ? First : null;

    /// <summary>The answer and the table for one p. Null for a run with no groups.</summary>
    public static (string Answer, TextTable Table)? Of(RunRecord run, PointRecord point) =>
        At(run, point) is { } text ? (text.Answer(), text.Table()) : null;

    /// <summary>The answer for all values of p at once, in place of a table for each. Null with no groups.</summary>
    public static string? OfSweep(RunRecord run)
    {
        if (run.Groups is not { } all)
        {
            return null;
        }

        var symbol = run.HasLambda ? "λ" : "p";
        string Value(PointRecord point) => $"{(run.HasLambda ? point.Lambda : point.P):G4}";
        var points = run.Results.OrderBy(point => point.P).ToList();
        string Where(IEnumerable<PointRecord> some)
        {
            var places = some.Select(point => points.IndexOf(point)).ToList();
            var isRange = places.Count > 2 && places[^1] - places[0] + 1 == places.Count;
            return places.Count == points.Count ? $"at every {symbol}"
                : isRange ? $"from {symbol} = {Value(points[places[0]])} to {Value(points[places[^1]])}"
                : $"at {symbol} = {Names.List([.. some.Select(Value)])}";
        }

        var byLeader = points.ToLookup(point => At(run, point)!.Leader?.Group);
        var leads = byLeader
            .Where(lead => lead.Key is not null)
            .Select((lead, at) => $"{Quoted(lead.Key!)}{(at == 0 ? " spreads most per member" : "")} {Where(lead)}")
            .ToList();
        var basis = run.IsSimulated ? $"with 95% confidence at each {symbol} by itself" : "by theory alone";
        var unable = run.IsSimulated ? "these runs cannot tell" : "theory does not tell";
        return Names.Sentences(
            leads is [] ? null : $"{Opening(all)}, {Names.List(leads)}, {basis}.",
            byLeader.Contains(null) ? $"{Names.Capital(Where(byLeader[null]))}, {unable} which group leads." : null,
            $"{ResultFolder.Groups} has every group at every {symbol}."
        );
    }

    /// <summary>A group's name in a table or a legend.</summary>
    public static string Name(string group) =>
        group == "" ? "(no value)" : Names.Shorten(SafeText.Of(group), NameLength);

    /// <summary>The 95% interval of a group's mean, within the values that the measure can have.</summary>
    public static (double? Low, double? High) Interval(GroupRow row, Measure measure)
    {
        if (row is not { Mean: { } mean, Se: { } error })
        {
            return (null, null);
        }

        var most = measure.IsProbability ? 1 : double.PositiveInfinity;
        return (Math.Max(measure.Least, mean - Estimate.Z * error), Math.Min(most, mean + Estimate.Z * error));
    }

    private static GroupText? At(RunRecord run, PointRecord point) =>
        run.Groups?.Results.FirstOrDefault(groups => groups.P == point.P) is { } found
            ? new GroupText(run, point, run.Groups, found)
            : null;

    private static string Quoted(string group) => $"\"{Names.Label(group)}\"";

    private static string Opening(GroupsRecord all) =>
        $"Of the {all.Count:N0} groups"
        + (all.Attribute == EndColumns.Unnamed ? "" : $" by {Names.Label(all.Attribute)}");

    private string Answer() => Names.Sentences(Verdict(), Shares(), Errors(), LeftOut());

    private string Verdict()
    {
        if (all.Count == 1)
        {
            return $"There is only one group, {Quoted(First.Group)}, and so none to compare it with.";
        }

        if (First.Mean is null)
        {
            var cause = run.IsSimulated ? "had no outbreak that died out" : "have no value in theory";
            return $"The groups cannot be compared here, since some nodes of {Quoted(First.Group)} {cause}.";
        }

        var facts = $"{Does(First)}, against {Amount(named[1])} for {Quoted(named[1].Group)}";
        var basis = run.IsSimulated ? ", with 95% confidence" : $" by {Names.Theory(point.RankedFrom!)}";
        return Leader is not null ? $"{Opening(all)}, {Quoted(First.Group)} spreads most per member{basis}: {facts}."
            : run.IsSimulated ? $"{Opening(all)}, these runs cannot tell which spreads most: {Undecided()}"
            : $"{Opening(all)}, none leads{basis}: it does not set {Contenders("and")} apart.";
    }

    private string Undecided() =>
        named.Any(row => row.Se is null)
            ? "some had too few outbreaks to give an error. Raise --runs."
            : $"it could be {Contenders("or")}. More --runs would narrow the intervals.";

    private string Contenders(string conjunction)
    {
        var count = groups.PossibleLeaders;
        var shown = named.Where(row => row.MayLead).Take(count > MostNamed ? MostNamed - 1 : count);
        List<string> names = [.. shown.Select(row => Quoted(row.Group))];
        if (count > names.Count)
        {
            names.Add(Wording.Count(count - names.Count, "other"));
        }

        return $"{string.Join(", ", names.SkipLast(1))} {conjunction} {names[^1]}";
    }

    private string Does(GroupRow row)
    {
        const string Outbreak = "an outbreak that starts at one of its nodes";
        if (measure.IsProbability)
        {
            return $"{Outbreak} {measure.Verb} {Amount(row)} of the time";
        }

        var condition = run.Parameters.Measures.Contains(Measure.Extinction) ? ", if it dies out," : "";
        var unit = measure.Unit!(Terms.Of(run).Time).Name;
        return $"{Outbreak}{condition} {measure.Verb} {Amount(row)} {unit} on average";
    }

    private string Amount(GroupRow row) =>
        measure.IsProbability && row.Mean is { } chance ? Numbers.Chance(chance) : Numbers.Number(row.Mean);

    /// <summary>Which group holds most of the leaders, which need not be the one with the highest mean.</summary>
    private string? Shares()
    {
        var most = named.MaxBy(row => row.Leaders)!;
        var saysNothing = all.Count == 1 || First.Mean is null || most.Leaders == 0 || point.Top.Count == run.Nodes;
        return saysNothing || point.RankedFrom is null
            ? null
            : $"{Quoted(most.Group)} has {most.Leaders} of the top {point.Top.Count} nodes, and "
                + $"{Numbers.Percent((double)most.Nodes / run.Nodes)} of all nodes.";
    }

    private string? Errors() =>
        groups.Top.All(row => row.Se is null)
            ? null
            : "The intervals allow for the simulation's noise, not for who was sampled."
                + (groups.ErrorsAreBounds ? " They are upper bounds, since the nodes share their runs." : "");

    private string? LeftOut() =>
        named.Length < all.Count ? $"The table has {named.Length} of the groups, and {ResultFolder.Groups} all." : null;

    private TextTable Table()
    {
        var rows = groups.Top;
        string Share(int count, int total) =>
            $"{count:N0} ({(count == 0 ? "0%" : Numbers.Percent((double)count / total))})";
        var table = new TextTable(rows.Count)
            .Add(Name(all.Attribute), row => Name(rows[row].Group), isText: true)
            .Add($"mean {measure.Header}", row => Numbers.Number(rows[row].Mean));
        if (run.IsSimulated)
        {
            var intervals = rows.Select(row => Interval(row, measure)).ToArray();
            table.Add("95% interval", row => Numbers.Interval(intervals[row].Low, intervals[row].High));
        }

        return table
            .Add($"of the top {point.Top.Count}", row => Share(rows[row].Leaders, point.Top.Count))
            .Add("of all nodes", row => Share(rows[row].Nodes, run.Nodes));
    }
}
