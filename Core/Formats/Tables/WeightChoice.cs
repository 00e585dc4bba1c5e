using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Finds an edge list's weights once its nodes are known: requested, declared, or a lone number.</summary>
internal sealed class WeightChoice(NetworkImport import, EdgeLayout layout)
{
    // The most columns that a doubt offers as weights, and the most names that an error lists.
    private const int MostOffered = 4;
    private const int MostNamesListed = 12;

    // Timestamps lie within this factor of each other, and are not all multiples of a round number.
    private const double WidestSpanOfTimes = 4;
    private const double RoundNumber = 10_000;

    // Times are spread evenly, so their mean is near half the largest. Most weights are far below the largest.
    private const int FewestDistinctTimes = 10;
    private const double LeastMeanOfTimes = 0.4;

    private const int MostColumns = 100;

    /// <summary>What --weight takes for a weight of 1 a row.</summary>
    private const string CountRows = "rows";

    private readonly EdgeWeights weights = import.Weights;
    private readonly EdgeColumns columns = layout.Columns;
    private readonly SampleRow[] rows = layout.Rows;
    private readonly int width = layout.Rows.Select(row => row.Count).Append(layout.Columns.Names.Length).Max();

    /// <summary>The layout with its weights. If they are not kept, only a declared weight or a count is read.</summary>
    public EdgeLayout Apply()
    {
        if (weights.Request is not null || layout.WeightColumn >= 0)
        {
            return Using(weights.Request is { } request ? Requested(request) : layout.WeightColumn);
        }

        var others = Enumerable
            .Range(0, Math.Min(width, MostColumns))
            .Where(column => !columns.IsNode(column) && !IsContactTime(column))
            .Select(column => new ColumnProfile(column, columns.Names, rows))
            .ToArray();
        var numeric = others.Where(column => column.IsNumeric || IsLateCount(column)).ToArray();
        var amounts = numeric.Where(MayBeAmount).ToArray();
        var counts = amounts.Where(column => ColumnNames.IsCount(column.Name ?? "")).ToArray();
        if (counts is [var count])
        {
            if (count.Numbers.Contains(0))
            {
                import.Remark($"A 0 in {columns.Describe(count.Index)} was taken to mean no link.");
            }

            return Using(count.Index);
        }

        if (amounts is [var lone])
        {
            DoubtTimes(lone);
            var weighed = Using(lone.Index);
            return weights.AreRead ? weighed : Watching(amounts);
        }

        foreach (var column in numeric)
        {
            weights.AddCandidate(columns.Name(column.Index) ?? $"{column.Index + 1}");
        }

        var listed = amounts.Take(MostOffered).Select(column => column.Index).ToArray();
        var options = string.Join(" or ", listed.Select(column => weights.Option($"{column + 1}")));
        var described = string.Join(" or ", listed.Select(columns.Describe));
        import.Source.RequireOfFile(
            !weights.AreRead || weights.AreKept || amounts is [],
            $"--min-weight could go by {described}. Give {options}, or {weights.Option(CountRows)} to count rows."
        );
        if (weights.AreRead && amounts is [var first, ..] && !DoubtSplit(first.Index))
        {
            import.Doubt($"Several columns could be the weights, so each row counted 1. For one, use {options}.");
        }

        return others is [var flag] && IsFlag(flag)
            ? layout with { PossibleCount = flag.Index }
            : Watching(counts.Length > 0 ? counts : amounts);
    }

    private EdgeLayout Using(int column)
    {
        if (column >= 0)
        {
            weights.Origin = ($"{column + 1}", columns.Describe(column));
            DoubtSplit(column);
        }

        return layout with { WeightColumn = column };
    }

    /// <summary>Marks the first column that could be a count for watching, since a 0 may mean "no link".</summary>
    private EdgeLayout Watching(ColumnProfile[] amounts) =>
        layout.Format != FormatName.Konect
        && amounts.FirstOrDefault(MayBeCount) is { } watched
        && watched.Numbers.All(number => number >= 0)
        && (watched.Numbers.Any(number => number > 0) || !layout.Sample.IsWhole)
            ? layout with { PossibleCount = watched.Index }
            : layout;

    /// <summary>Whether a column holds TRUE and FALSE. The first rows of a sorted file may show only one.</summary>
    private bool IsFlag(ColumnProfile column) =>
        column.Counts.Count >= (layout.Sample.IsWhole ? 2 : 1)
        && column.Counts.Keys.All(cell => bool.TryParse(cell, out _));

    /// <summary>A column that is named as a count, but blank in all the first rows.</summary>
    private bool IsLateCount(ColumnProfile column) =>
        column is { Counts.Count: 0, Name: { } name } && !layout.Sample.IsWhole && ColumnNames.IsCount(name);

    private bool MayBeCount(ColumnProfile column) =>
        column.Name is not { } name
        || ColumnNames.IsCount(name)
        || (column.Index > columns.Last && !ColumnNames.IsMeasure(name));

    private int Requested(string request)
    {
        var column = ColumnRequest.Find(request, columns.Names);
        weights.CountsRows = column < 0 && request == CountRows;

        // A name that is no column's may be a key of NetworkX's edge data.
        if (weights.CountsRows || (column < 0 && rows.Any(row => row[2] is ['{', .., '}'])))
        {
            return -1;
        }

        var names = columns.Names.Where(name => name != "").Take(MostNamesListed);
        var named = string.Join(", ", names.Select(name => Phrase.Quote(name)));
        var fault =
            column < 0 || column >= width
                ? $"names no column. Give a number from 1 to {width}{(named == "" ? "" : $", or one of {named}")}"
            : columns.IsNode(column) ? "is a column of nodes. Give another, or pick the nodes with --columns"
            : IsContactTime(column) ? $"is the column of times. Use {weights.Option(CountRows)} to count the contacts"
            : null;
        return fault is null ? column : throw import.Source.FileError($"{weights.RequestOption} {fault}.");
    }

    private bool IsContactTime(int column) => columns.AreContacts && column < columns.First;

    /// <summary>Whether numbers may be weights. Rising ones are times if pairs repeat, as they do in a log.</summary>
    private bool MayBeAmount(ColumnProfile column)
    {
        var leadsNodes = column.Index < columns.First;
        var isLog = column.Rises && column.Numbers[0] < column.Numbers[^1] && PairsRepeat();
        return !AreTimestamps(column.Numbers)
            && (column.Name is { } name ? !ColumnNames.IsNoAmount(name) : !(column.HasYears || leadsNodes || isLog));
    }

    /// <summary>Whether numbers are large, close together and not round, as timestamps and long ids are.</summary>
    private static bool AreTimestamps(double[] numbers) =>
        numbers is [_, ..]
        && numbers.Min() is >= ColumnProfile.FirstCompactDate and < long.MaxValue
        && numbers.Max() < WidestSpanOfTimes * numbers.Min()
        && numbers.Any(value => value % RoundNumber != 0);

    private bool PairsRepeat() => rows.DistinctBy(row => (row[columns.From], row[columns.To])).Count() < rows.Length;

    /// <summary>Doubts weights that look like times: evenly spread, or with pairs that repeat.</summary>
    private void DoubtTimes(ColumnProfile column)
    {
        if (!weights.AreRead || column is not { Name: null, Counts.Count: > 1, HasFractions: false })
        {
            return;
        }

        var isEven =
            column.Numbers.Distinct().Count() >= FewestDistinctTimes
            && column.Numbers.Average() > LeastMeanOfTimes * column.Numbers.Max();
        if (isEven || PairsRepeat())
        {
            import.Doubt(
                $"Column {column.Index + 1} was taken for weights, but could hold times. To count each pair's rows, "
                    + $"use {weights.Option(CountRows)}; to confirm the weights, "
                    + $"{weights.Option($"{column.Index + 1}")}."
            );
        }
    }

    /// <summary>With no header to count the cells, a,b,1,5 may hold the weight 1.5.</summary>
    private bool DoubtSplit(int column)
    {
        var maySplit =
            weights.AreRead
            && layout is { Sample.Separator: ',', Columns.Names: [] }
            && column + 2 == width
            && !columns.IsNode(column + 1)
            && rows.All(row => Numeral.Natural(row[column]) is not null && Numeral.Natural(row[column + 1]) is not null)
            && MayBeAmount(new ColumnProfile(column + 1, [], rows));
        if (maySplit)
        {
            var taken = weights.Origin is null ? $"Each row counted 1; --weight {column + 1} takes" : "The weight is";
            import.Doubt(
                $"A decimal comma may have split weights such as {rows[0][column]},{rows[0][column + 1]}. {taken} the "
                    + "first part alone. If they are decimals, write them with a point; otherwise add a header."
            );
        }

        return maySplit;
    }
}
