using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>The axes that several panels share.</summary>
internal static class Axes
{
    public static Axis Lambda { get; } = new("λ = p × largest eigenvalue");

    public static Axis MeanEndemic { get; } = new("1 − ⟨b⟩, endemic share");

    public static Axis Of(RankBy measure, string? source = null) =>
        new(
            source is null
                ? measure switch
                {
                    RankBy.Endemic => "1 − b, chance of becoming endemic",
                    RankBy.Duration => "mean finite duration (steps)",
                    _ => "mean finite size (infections)",
                }
                : $"{Phrases.Symbol(measure)}, {source}",
            MayBeLog: measure != RankBy.Endemic
        );
}
