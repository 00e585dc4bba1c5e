using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>
/// One thing that is estimated of the outbreaks from a seed node: how it is read, and what it is called. Each process
/// lists the measures that it has, and the result files, tables, plots and sentences loop over that list.
/// </summary>
/// <param name="key">Its name in columns and JSON keys.</param>
/// <param name="name">What an axis calls it.</param>
/// <param name="verb">What an outbreak does by this measure, as in "it lasts 3 steps".</param>
internal sealed class Measure(string key, string name, string verb)
{
    /// <summary>The chance that an outbreak dies out before the cut-off.</summary>
    public static Measure Extinction { get; } = new("b", "chance of becoming endemic", "becomes endemic")
    {
        OfNode = node => new(node.B, null, node.BLow, node.BHigh),
        OfPooled = pooled => pooled.B,
        Predicted = PredictedAs.Chance,
        RankBy = Estimates.RankBy.Endemic,
        IsComplement = true,
        LeaderKey = "endemic",
        Header = "P(endemic)",
        Title = "Chance of becoming endemic",
        Phrase = "the chance of becoming endemic",
        ShortPhrase = "the chance of becoming endemic",
        Sweep = ("Share of outbreaks that become endemic", "endemic share, from a random node"),
    };

    /// <summary>The mean duration of the outbreaks that die out.</summary>
    public static Measure Duration { get; } = new("duration", "duration if it dies out", "lasts")
    {
        OfNode = node => Estimate.Of(node.Duration),
        OfPooled = pooled => pooled.Duration,
        Distribution = result => (result.Durations, (long)(result.Options.MaxSteps * result.TicksPerTime)),
        Predicted = PredictedAs.Duration,
        RankBy = Estimates.RankBy.Duration,
        Unit = time => new($"{time.Unit}s", time.TicksPerTime),
    };

    /// <summary>The mean infections in the outbreaks that die out.</summary>
    public static Measure Size { get; } = new("size", "size if it dies out", "totals")
    {
        OfNode = node => Estimate.Of(node.Size),
        OfPooled = pooled => pooled.Size,
        Distribution = result => (result.Sizes, long.MaxValue),
        Predicted = PredictedAs.Size,
        RankBy = Estimates.RankBy.Size,
        Unit = _ => new("infections"),
        Least = 1,
        LeaderKey = "size",
    };

    /// <summary>The mean number of distinct nodes in the outbreaks that die out.</summary>
    public static Measure Coverage { get; } = new("coverage", "coverage if it dies out", "reaches")
    {
        OfNode = node => Estimate.Of(node.Coverage),
        OfPooled = pooled => pooled.Coverage,
        RankBy = Estimates.RankBy.Coverage,
        Unit = _ => new("nodes"),
        Least = 1,
        LeaderKey = "coverage",
        Phrase = "the mean coverage (distinct nodes reached) of outbreaks that die out",
    };

    /// <summary>The mean number of nodes ever infected, where every outbreak ends.</summary>
    public static Measure FinalSize { get; } = new("size", "final size", "reaches")
    {
        OfNode = node => Estimate.Of(node.Size),
        OfPooled = pooled => pooled.Size,
        Distribution = result => (result.Sizes, result.Network.NodeCount),
        Predicted = PredictedAs.Size,
        RankBy = Estimates.RankBy.Size,
        Unit = _ => new("nodes"),
        Least = 1,
        LeaderKey = "size",
        Phrase = "the mean final size",
        Sweep = ("Mean final size", "mean final size (nodes)"),
    };

    /// <summary>The chance that the final size reaches a given number of nodes.</summary>
    public static Measure Major { get; } = new("major", "chance of a major outbreak", "becomes major")
    {
        OfNode = node => new(node.Major, null, node.MajorLow, node.MajorHigh),
        OfPooled = pooled => pooled.Major,
        Predicted = PredictedAs.Chance,
        IsPlainShare = true,
        LeaderKey = "major",
        Header = "P(major)",
        Title = "Major outbreaks",
        Sweep = ("Share of major outbreaks", "chance of a major outbreak"),
    };

    /// <summary>In the order of their keys in run.json.</summary>
    public static IReadOnlyList<Measure> All { get; } = [Extinction, Duration, Size, Coverage, FinalSize, Major];

    /// <summary>A node's estimate. The process cuts its interval off at the least value that it can have.</summary>
    public required Func<NodeEstimate, Estimate> OfNode { get; init; }

    public required Func<PooledEstimate, Mean> OfPooled { get; init; }

    /// <summary>Its histogram over all seed nodes and its upper limit, in ticks. Null if none is kept.</summary>
    public Func<SimulationResult, (Histogram Histogram, long Most)>? Distribution { get; init; }

    /// <summary>The column of a prediction that holds it, or null if no theory predicts it.</summary>
    public PredictedAs? Predicted { get; init; }

    /// <summary>The choice that ranks the nodes by it, or null if none does.</summary>
    public RankBy? RankBy { get; init; }

    /// <summary>The unit of a mean. A probability has none.</summary>
    public Func<TimeModel, Unit>? Unit { get; init; }

    /// <summary>A probability is shown with its interval, and a mean with its standard error.</summary>
    public bool IsProbability => Unit is null;

    /// <summary>Whether it is always a plain share of the runs, with no weights and no control variate.</summary>
    public bool IsPlainShare { get; init; }

    /// <summary>Whether influence, which tables and plots show, is 1 less the value that the files hold.</summary>
    public bool IsComplement { get; init; }

    /// <summary>The least influence that a node can have in any process.</summary>
    public int Least { get; init; }

    public string Key => key;

    /// <summary>Its key for each leader in run.json. With none, the leaders show it only where it ranks them.</summary>
    public string? LeaderKey { get; init; }

    public string Name => name;

    public string Verb => verb;

    /// <summary>Influence in terms of the files' column.</summary>
    public string Symbol => IsComplement ? $"1 − {key}" : key;

    /// <summary>Heads a column of influence, for a reader who does not know the symbols.</summary>
    public string Header { get => field ?? Symbol; init; }

    /// <summary>Starts the title of a plot.</summary>
    public string Title { get => field ?? char.ToUpperInvariant(Symbol[0]) + Symbol[1..]; init; }

    /// <summary>Follows "ranked by".</summary>
    public string Phrase { get; init; } = $"the mean {key} of outbreaks that die out";

    public string ShortPhrase { get; init; } = $"the {key}";

    /// <summary>
    /// The panel that sets its mean over all nodes, by simulation and theory, against λ. A mean over the outbreaks that
    /// die out has none: its pooled value counts each node by its b, and so is no plain mean over nodes.
    /// </summary>
    public (string Title, string Axis)? Sweep { get; init; }

    /// <summary>SIS's measure for a choice. Another process's has the same key and symbol, but its own words.</summary>
    public static Measure Of(RankBy by) => All.First(measure => measure.RankBy == by);

    public string AxisTitle(TimeModel time) => Unit is null ? name : $"mean {name} ({Unit(time).Name})";

    /// <summary>Numbers in the order of influence. −b keeps the order of hubs whose 1 − b would round to 1.</summary>
    public double[] Scores(double[] values) => IsComplement ? Array.ConvertAll(values, value => -value) : values;

    public double? Influence(double? value) => IsComplement ? 1 - value : value;

    public Estimate Influence(Estimate estimate) =>
        IsComplement ? new(1 - estimate.Value, estimate.Error, 1 - estimate.High, 1 - estimate.Low) : estimate;
}

/// <summary>A node's value of one measure, with its 95% interval. A mean has a standard error too.</summary>
internal readonly record struct Estimate(double? Value, double? Error, double? Low, double? High)
{
    /// <summary>The standard errors on either side of a 95% interval. More digits would change run.json.</summary>
    public const double Z = 1.96;

    public static Estimate Of(Mean mean) =>
        new(mean.Value, mean.Error, mean.Value - Z * mean.Error, mean.Value + Z * mean.Error);

    /// <summary>With an interval that stops at the least possible value.</summary>
    public Estimate AtLeast(double least) => Low < least ? this with { Low = least } : this;
}

/// <summary>A unit, named in the plural. Sums and histograms count in ticks, of which it has so many.</summary>
internal sealed record Unit(string Name, double Ticks = 1);

/// <summary>The three columns that every prediction has.</summary>
internal enum PredictedAs
{
    Chance,
    Duration,
    Size,
}
