using Spreaders.Client.Pages;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reproduction;

/// <summary>Axes in the paper's terms. Scripts select the rows of the figures' CSV files by these titles.</summary>
internal static class PaperAxes
{
    public static Axis Lambda { get; } = new("λ = p × largest eigenvalue");

    public static Axis MeanEndemic { get; } = new("1 − ⟨b⟩, endemic share");

    /// <summary>Where two axes show the same measure, each names its source in place of the unit.</summary>
    public static Axis Of(RankBy by, string? source = null)
    {
        var title = by switch
        {
            _ when source is not null => $"{Measure.Of(by).Symbol}, {source}",
            RankBy.Endemic => "1 − b, chance of becoming endemic",
            RankBy.Duration => "mean finite duration (steps)",
            _ => "mean finite size (infections)",
        };
        return new(title, MayBeLog: by != RankBy.Endemic);
    }
}
