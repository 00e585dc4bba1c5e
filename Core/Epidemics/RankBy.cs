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
}
