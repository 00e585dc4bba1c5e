using Spreaders.Client.Pages;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>The axes that several panels share. Those that are given no terms are of the paper's process.</summary>
internal static class Axes
{
    public static Axis Lambda { get; } = LambdaOf(Terms.Papers);

    public static Axis MeanEndemic { get; } = new(Measure.Extinction.Sweep!.Value.Axis);

    public static Axis LambdaOf(Terms terms) => new(terms.Process.Lambda(terms));

    public static Axis Of(RankBy by, string? source = null) => Of(Measure.Of(by), Terms.Papers, source);

    /// <summary>Where two axes show the same measure, each names its source in place of the unit.</summary>
    public static Axis Of(Measure measure, Terms terms, string? source = null) =>
        new(source is null ? measure.AxisTitle(terms.Time) : $"{measure.Symbol}, {source}", !measure.IsProbability);
}
