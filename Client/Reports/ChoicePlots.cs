using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Reports;

/// <summary>The infections of each set, against its number of nodes and against λ.</summary>
internal static class ChoicePlots
{
    /// <summary>A longer curve is thinned, which bounds the size of the page.</summary>
    private const int MostPoints = 500;

    private const string Reading =
        "Bands are 95% intervals. Click a name to hide its curve, or click twice to see it alone.";

    private static readonly MarkerStyle OfChosen = MarkerStyle.Simulation with { Size = 8, LineWidth = 3 };

    /// <summary>In the order of <see cref="Rule"/>, with Okabe and Ito's colours and open symbols.</summary>
    private static readonly MarkerStyle[] OfRules =
    [
        new(MarkerStyle.Neutral.Colour, "circle-open"),
        new("#CC79A7", "triangle-up-open"),
        new("#E69F00", "square-open"),
        new("#D55E00", "diamond-open"),
        new("#009E73", "triangle-down-open"),
        new("#56B4E9", "cross-open"),
        new("#0072B2", "x-open"),
    ];

    /// <summary>No more of the user's sets are drawn than these can tell apart.</summary>
    private static readonly MarkerStyle[] OfOwnSets =
    [
        new("#6a2c91", "star", 10) { LineWidth = 2.2 },
        new("#8c6d1f", "square") { LineWidth = 2.2 },
        new("#b0124a", "diamond", 9) { LineWidth = 2.2 },
        new("#1b6b6b", "triangle-up", 9) { LineWidth = 2.2 },
        new("#6b8e00", "triangle-down", 9) { LineWidth = 2.2 },
    ];

    public static Plot Curves(ChoiceCase at)
    {
        var series = SetsOf(at).SelectMany(one => WithBand(SetText.Name(one.Set), one.Look, PointsOf(one.Set)));
        var orders = at.Point.OwnSets.Count > 0 ? "Your sets are taken in the order of their files." : null;
        var xAxis = new Axis(at.Words.Nodes) { IsWhole = true };
        return new Plot("Infections with the first so many nodes of each set", xAxis, Infections(at), [.. series])
        {
            Caption = Names.Sentences(Reading, orders, LeftOut(at)),
        };
    }

    /// <summary>The whole sets at every p. The rules are represented by the best of them at each.</summary>
    public static Plot AgainstLambda(List<ChoiceCase> cases)
    {
        var first = cases[0];
        var hasLambda = first.Choice.HasLambda;
        IEnumerable<Series> Across(string name, MarkerStyle look, Func<ChoicePointRecord, SetRecord?> setOf) =>
            WithBand(name, look, [
                .. from point in first.Choice.Results.OrderBy(point => point.P)
                let set = setOf(point)
                where set is not null
                let place = Headings.Brief(first.Choice, point.P, point.Lambda)
                select (hasLambda ? point.Lambda : point.P, place, set.Infections),
            ]);
        var own = OwnSetsOf(first).SelectMany(one =>
            Across(SetText.Name(one.Set), one.Look, point => point.OwnSets.First(set => set.Name == one.Set.Name))
        );
        Series[] series =
        [
            .. Across(first.Words.Nobody, MarkerStyle.Neutral, point => first.Words.IsMoreBetter ? null : point.Nobody),
            .. Across("the best usual rule", OfRules[^1], point => point.BestRival),
            .. own,
            .. Across(SetText.Chosen, OfChosen, point => point.Chosen),
        ];
        var xAxis = hasLambda ? Axes.LambdaOf(first.Terms) : new Axis("p");
        return new Plot("Infections with each whole set", xAxis, Infections(first), series)
        {
            Caption = Names.Sentences(Reading, LeftOut(first)),
        };
    }

    // For spreading, a log axis would squeeze together the highest curves, which are the ones that matter.
    private static Axis Infections(ChoiceCase at) =>
        new(at.Words.Infections, MayBeLog: !at.Words.IsMoreBetter) { KeepsZero = true };

    private static string? LeftOut(ChoiceCase at) =>
        at.Point.OwnSets.Count > OfOwnSets.Length
            ? $"Only the {OfOwnSets.Length} of your sets that did best at {at.Place} are drawn."
            : null;

    /// <summary>The chosen set comes last, so that it is drawn on top.</summary>
    private static IEnumerable<(SetRecord Set, MarkerStyle Look)> SetsOf(ChoiceCase at)
    {
        var others = at.Point.Rivals.Zip(OfRules).Concat(OwnSetsOf(at));
        return at.Point.Chosen is { } chosen ? others.Append((chosen, OfChosen)) : others;
    }

    /// <summary>The best of them, in the user's order, so that a set keeps its look from one p to the next.</summary>
    private static IEnumerable<(SetRecord Set, MarkerStyle Look)> OwnSetsOf(ChoiceCase at) =>
        at.Point.OwnSets.Intersect(at.Words.BestFirst(at.Point.OwnSets).Take(OfOwnSets.Length)).Zip(OfOwnSets);

    private static List<(double X, string Place, EstimateRecord Infections)> PointsOf(SetRecord set)
    {
        var curve = set.Curve;
        var stride = 1 + curve.Count / MostPoints;
        return
        [
            .. curve
                .Where((_, index) => index % stride == 0 || index == curve.Count - 1)
                .Select(point => ((double)point.Order, Wording.Nodes(point.Order), point.Infections)),
        ];
    }

    private static Series[] WithBand(
        string name,
        MarkerStyle look,
        List<(double X, string Place, EstimateRecord Infections)> points
    )
    {
        var line =
            from point in points
            let count = EstimateText.Count(point.Infections, "infection") + EstimateText.Interval(point.Infections)
            select new Datum(point.X, point.Infections.Value, Text: $"{point.Place}: {count}");
        var upper = points.Select(point => new Datum(point.X, point.Infections.High));
        var lower = points.Select(point => new Datum(point.X, point.Infections.Low)).Reverse();
        return [new(name, look, Marks.Band, [.. upper, .. lower]), new(name, look, Marks.Curve, [.. line])];
    }
}
