using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>The measure of influence. The numbers are stored.</summary>
public enum RankBy
{
    /// <summary>Endemic where some node has a chance of 1% or more, beyond noise, or else size.</summary>
    Auto = 0,

    /// <summary>The mean size of finite avalanches.</summary>
    Size = 1,

    /// <summary>The mean duration of finite avalanches.</summary>
    Duration = 2,

    /// <summary>The chance of becoming endemic, 1 − b.</summary>
    Endemic = 3,

    /// <summary>
    /// The mean number of distinct nodes that finite avalanches infect. No theory predicts it. SIR infects no node
    /// twice, so there this choice comes to <see cref="Size"/>.
    /// </summary>
    Coverage = 4,
}

internal static class RankBySynonyms
{
    /// <summary>The choice under which a model knows a measure. SIR's size already counts distinct nodes.</summary>
    public static RankBy In(this RankBy by, Model model) =>
        model == Model.Sir && by == RankBy.Coverage ? RankBy.Size : by;
}
