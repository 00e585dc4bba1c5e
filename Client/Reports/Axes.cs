using Spreaders.Client.Pages;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>The axes that several panels share.</summary>
internal static class Axes
{
    public static Axis LambdaOf(Terms terms) => new(terms.Process.Lambda(terms));

    /// <summary>Where two axes show the same measure, each names its source in place of the unit.</summary>
    public static Axis Of(Measure measure, Terms terms, string? source = null) =>
        new(source is null ? measure.AxisTitle(terms.Time) : $"{measure.Header}, {source}", !measure.IsProbability);
}
