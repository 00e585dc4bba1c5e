using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>What the terminal and the page say of a comparison.</summary>
internal static class CompareText
{
    /// <summary>With more values of p, the verdict sums them up, and each gets its own above its table.</summary>
    private const int MostVerdictsOnTop = 3;

    /// <summary>These keep a list of nodes short.</summary>
    private const int MostNamed = 10;
    private const int ItemLength = 100;

    public static string Title(CompareRecord record)
    {
        var names = RunNames.Of(record);
        return record.IsOfFolders
            ? $"Do {names.One} and {names.Other} have the same top spreaders?"
            : $"Do your scores find the top spreaders of {names.One}?";
    }

    /// <summary>The answer, in a paragraph for each value of p or in one for all.</summary>
    public static string[] Verdict(CompareRecord record) =>
        record.Differences.Any(difference => difference.Kind == Aspect.Immunity)
            ? ["All tops and ranks here are among the nodes that are immune in neither run.", .. Answers(record)]
            : Answers(record);

    /// <summary>What stands above a point's table: its verdict, unless that is at the top.</summary>
    public static string[] Lead(CompareRecord record, ComparedPoint point) =>
        record.Results.Count > MostVerdictsOnTop ? [Opening(record, point)] : [];

    public static IEnumerable<string> Details(CompareRecord record, ComparedPoint point) =>
        record.IsOfFolders
            ? new FolderVerdict(RunNames.Of(record), point).Details()
            : new TableVerdict(RunNames.Of(record), point).Details();

    /// <summary>The differences between two runs that call for no warning. Null for a table, or if all do.</summary>
    public static string? Setting(CompareRecord record)
    {
        string[] plain = [.. record.Differences.Where(one => !one.IsWarning).Select(one => $"{one.Message}.")];
        return record is { IsOfFolders: true, Differences.Count: 0 }
            ? "The two runs have the same network, epidemic and measure."
            : plain is [] ? null : Names.Sentences(plain);
    }

    public static string Key(CompareRecord record) =>
        "A node's influence is the measure that ranks it. τ is Kendall's rank correlation (τ-b): 1 for the same "
        + "order, 0 for unrelated ones. "
        + (record.IsOfFolders
            ? "A change of rank is beyond noise if the node's possible true ranks in the two runs do not overlap."
            : "Influence lost, or imprecision, is how much less influence a score's top has than the run's own top. "
                + "A dash means no values, or only ties.");

    public static string Of(Doubt doubt) =>
        doubt.Items.Count == 0 ? $"{doubt.Message}."
        : doubt.Items.Count <= MostNamed ? $"{doubt.Message}: {Some(doubt.Items)}."
        : $"{doubt.Message}: {Some(doubt.Items)}; {CompareFiles.Json} names all.";

    public static Doubt[] Unsimulated(SavedRun run) =>
        run.Record.IsSimulated
            ? []
            : [new("no_simulation", $"{run.Path} holds no simulation, so its ranking is only a theory's", [])];

    public static string UnknownCeiling(string runs) =>
        $"How far noise lowers τ cannot be estimated for {runs}. To see it, compare with a run of another --seed.";

    public static string Describe(SavedRun run)
    {
        var model = run.Record.Parameters.Model.ToString().ToUpperInvariant();
        var immune = run.Record.Immune is { } listed ? $", with {Wording.Nodes(listed.Count)} immune" : "";
        return $"{run.Path} is {model} on {Headings.Network(run.Record)}{immune}. {Terms.Of(run.Record).Rules}".Trim();
    }

    public static string[] Heading(CompareRecord record, ComparedPoint point)
    {
        var names = RunNames.Of(record);
        return point.Other is { } other
            ? [$"In {names.One}: {point.Run.Heading}", $"In {names.Other}: {other.Heading}"]
            : [point.Run.Heading];
    }

    /// <summary>The scores from best to worst or, for two folders, the leaders. The first column is text.</summary>
    public static TextTable Table(CompareRecord record, ComparedPoint point)
    {
        if (point.Other is { } other)
        {
            var leaders = point.Leaders;
            var names = RunNames.Brief(record.Folder, record.Other);
            var here = $"in {names.One}";
            var there = $"in {names.Other}";
            var table = new TextTable(leaders.Count)
                .Add("node", row => Names.Label(leaders[row].Node))
                .Add($"rank {here}", row => $"{leaders[row].Rank}")
                .Add(there, row => $"{leaders[row].OtherRank}")
                .Add($"{Names.Header(point.Run.RankedBy)} {here}", row => Numbers.Number(leaders[row].Value))
                .Add($"{Names.Header(other.RankedBy)} {there}", row => Numbers.Number(leaders[row].OtherValue));
            return point.IsNoiseKnown && (point.Run.IsSimulated || other.IsSimulated)
                ? table.Add("beyond noise", row => Move(leaders[row]))
                : table;
        }

        var scores = BestFirst(point).ToList();
        return new TextTable(scores.Count)
            .Add("score", row => Name(scores[row]))
            .Add($"found of top {point.Top:N0}", row => point.Found(scores[row]) is { } found ? $"{found:#,0.#}" : "–")
            .Add("influence lost", row => scores[row].Imprecision is { } loss ? Numbers.Percent(loss) : "–")
            .Add("τ", row => scores[row].KendallTau is { } tau ? $"{tau:F3}" : "–")
            .Add("nodes", row => $"{scores[row].Nodes:N0}");
    }

    /// <summary>By how much of the top they find, and then by how well they order all nodes.</summary>
    public static IEnumerable<ScoreRow> BestFirst(ComparedPoint point) =>
        point.Scores.OrderByDescending(point.Found).ThenByDescending(row => row.KendallTau);

    public static string Name(ScoreRow row) =>
        row.Source switch
        {
            "table" => $"{Names.Label(row.Score)} (yours)",
            "theory" => $"\"{row.Score}\" theory",
            _ => row.Score,
        };

    /// <summary>A number of nodes. Those that tie at the edge of a top count in part, so it may not be whole.</summary>
    public static string Count(double nodes) => IsWhole(nodes) && Math.Round(nodes) == 0 ? "none" : $"{nodes:#,0.#}";

    public static bool IsWhole(double nodes) => double.IsInteger(Math.Round(nodes, 1));

    public static string Range(double least, double most) =>
        Count(least) == Count(most) ? Count(most) : $"between {least:#,0.#} and {most:#,0.#}";

    public static string Some(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostNamed).Select(item => Names.Shorten(item, ItemLength)))
        + (items.Count > MostNamed ? $" and {items.Count - MostNamed:N0} more" : "");

    private static string[] Answers(CompareRecord record) =>
        record.Results switch
        {
            [var only] => [Opening(record, only)],
            { Count: <= MostVerdictsOnTop } few =>
                [.. few.Select(point => $"At {point.Run.Brief}: {Opening(record, point)}")],
            var many when record.IsOfFolders => [FolderVerdict.OfMany(RunNames.Of(record), many)],
            var many => [TableVerdict.OfMany(many)],
        };

    private static string Opening(CompareRecord record, ComparedPoint point) =>
        record.IsOfFolders
            ? new FolderVerdict(RunNames.Of(record), point).Opening()
            : new TableVerdict(RunNames.Of(record), point).Opening();

    private static string Move(Leader leader) =>
        leader.Rank == leader.OtherRank ? "–"
        : leader.BeyondNoise ? "yes"
        : "unclear";
}
