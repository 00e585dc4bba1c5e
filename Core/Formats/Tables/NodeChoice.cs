using Spreaders.Core.Formats.Intake;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Takes the best pair of columns, doubts it if another is plausible, or refuses a tie.</summary>
internal static class NodeChoice
{
    /// <summary>A lead that more rows are unlikely to overturn.</summary>
    private const double ClearLead = 1.4;

    private const double Tie = 0.35;
    private const double Slight = 0.2;
    private const int MostRivals = 3;

    public static EdgeColumns Choose(Reading reading, char separator, TableHeading heading, string[] names)
    {
        var (rows, twoMode) = (heading.Body, reading.Rules.TwoMode);
        var width = Math.Max(2, names.Length > 0 ? names.Length : SampleRow.UsualCount(rows));
        var ranked = ColumnPair.Rank(names, width == 2 ? [] : rows, width, twoMode);
        if (
            ranked is [var first, var second, ..]
            && (first.Shared + first.Naming == 0 || first.Score - second.Score < ClearLead)
            && TableSample.Spread(reading.Source, separator, rows) is [_, ..] later
        )
        {
            ranked = ColumnPair.Rank(names, [.. rows, .. later], width, twoMode);
        }

        // Of source_id and source_name, which tell the same nodes apart, the first serves.
        var best = ranked
            .Where(pair => pair == ranked[0] || (IsNamedAlike(pair, ranked[0]) && pair.Determines(ranked[0]) == 1))
            .MinBy(pair => pair.From.Index)!;
        var chosen = Columns(best, names);
        var rivals = ranked.Where(other => other != best && IsPlausible(other, best)).Take(MostRivals).ToArray();
        var options = string.Join(" or ", rivals.Select(rival => Columns(rival, names).Option()));
        var spans = rivals.Any(rival => AreHalves(best, rival)) ? " If an id spans two columns, join them." : "";
        if (rivals is [var next, ..] && (IsTie(best, next) || (spans != "" && best.Naming < ColumnNames.Sure)))
        {
            throw reading.Source.Fault(
                0,
                $"no two columns are clearly the nodes. Choose {chosen.Option()} or {options}.{spans}"
            );
        }

        if (rivals.Length > 0)
        {
            reading.Doubt($"Took {chosen.Describe()} for the nodes, but others could be: use {options}.{spans}");
        }
        else if (!best.IsFirst && names.Length == 0)
        {
            reading.Remark("The nodes were chosen by their values. For the first two columns, use --columns 1,2.");
        }

        var followsTimes =
            best is { Naming: 0, From.Index: 1 or 2 }
            && best.To.Index == best.From.Index + 1
            && Enumerable.Range(0, best.From.Index).All(column => HoldsTimes(new(column, names, rows)));
        return chosen with { AreContacts = followsTimes };
    }

    private static EdgeColumns Columns(ColumnPair pair, string[] names) => new(pair.From.Index, pair.To.Index, names);

    private static bool IsPlausible(ColumnPair other, ColumnPair best)
    {
        var isCoincidence = best.IsFirst && other.Naming == 0 && (other.LoopsByChance || other.Loops > best.Loops);
        var isAsGood = other.Evidence > Slight && other.Evidence >= 0.8 * best.Evidence && !isCoincidence;
        var isCloseDefault = other.IsFirst && best.Score - other.Score < 1;
        var followsCounter =
            best is { IsFirst: true, From: { Kind: ColumnKind.RowNumbers or ColumnKind.Ticks, Cells.Length: > 3 } }
            && other is { From.Index: 1, Loops: 0 }
            && best.Score - other.Score < 0.75;
        var isAnyonesGuess =
            best.Evidence <= 0
            && other.Evidence >= best.Evidence
            && other
                is
            {
                From: { Kind: ColumnKind.Plain, IsNumeric: false },
                To: { Kind: ColumnKind.Plain, IsNumeric: false }
            };
        var isAttribute = AreApart(other, best) && (best.Shared > 0 || best.Naming > 0) && best.Determines(other) == 1;
        return (isAsGood || IsNamedAlike(other, best) || isCloseDefault || followsCounter || isAnyonesGuess)
            && !isAttribute;
    }

    private static bool AreApart(ColumnPair one, ColumnPair other) => !one.Has(other.From) && !one.Has(other.To);

    private static bool IsNamedAlike(ColumnPair other, ColumnPair best) =>
        AreApart(other, best) && best.Naming >= ColumnNames.Likely && other.Naming >= best.Naming;

    /// <summary>As in house1, member1, house2, member2, where neither house nor member tells the other.</summary>
    private static bool AreHalves(ColumnPair one, ColumnPair other) =>
        IsNamedAlike(other, one)
        && (one.From.Index - other.From.Index, one.To.Index - other.To.Index) is (1, 1) or (-1, -1)
        && Math.Max(one.Determines(other), other.Determines(one)) < 0.5;

    /// <summary>The first two columns win a tie, as does a pair of which the other is all but a second name.</summary>
    private static bool IsTie(ColumnPair best, ColumnPair next) =>
        best.Score - next.Score < Tie && !best.IsFirst && !next.IsFirst && best.Determines(next) < 0.9;

    private static bool HoldsTimes(ColumnProfile column) =>
        column.Counts.Count > 0
        && column.Kind
            is ColumnKind.Foreign
                or ColumnKind.Times
                or ColumnKind.Ticks
                or ColumnKind.Fractions
                or ColumnKind.Rising
        && !(column.Name is { } name && ColumnNames.IsAttribute(name));
}
