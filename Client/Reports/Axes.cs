using Spreaders.Client.Pages;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>The axes that several panels share.</summary>
internal static class Axes
{
    public static Axis Lambda { get; } = new(Terms.Papers.Lambda);

    public static Axis MeanEndemic { get; } = new("1 − ⟨b⟩, endemic share");

    public static Axis Major { get; } = new("chance of a major outbreak");

    public static Axis Of(RankBy measure, string? source = null) => Of(measure, Terms.Papers, source);

    public static Axis Of(RankBy measure, Terms terms, string? source = null) =>
        new(
            source is null
                ? measure switch
                {
                    RankBy.Endemic => "1 − b, chance of becoming endemic",
                    RankBy.Duration => $"mean finite duration ({terms.TimeUnit}s)",
                    _ => terms.IsSir ? "mean final size (nodes)" : "mean finite size (infections)",
                }
                : $"{Names.Symbol(measure)}, {source}",
            MayBeLog: measure != RankBy.Endemic
        );
}
