namespace Spreaders.Core.Estimates;

/// <summary>The measure of influence.</summary>
public enum RankBy
{
    /// <summary><see cref="Endemic"/> where at least 1% of all avalanches are infinite, and otherwise <see cref="Size"/>.</summary>
    Auto,

    /// <summary>The mean size of finite avalanches.</summary>
    Size,

    /// <summary>The mean duration of finite avalanches.</summary>
    Duration,

    /// <summary>The chance of becoming endemic, 1 − b.</summary>
    Endemic,
}
