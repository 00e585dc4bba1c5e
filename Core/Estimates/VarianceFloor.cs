namespace Spreaders.Core.Estimates;

/// <summary>How much a group of nodes scatters, which sets a floor under each one's own sum of squares.</summary>
/// <remarks>
/// What the guide leaves is made of rare events, so a node that has met none yet would claim no error at all. Its
/// squares are taken to grow with an exposure: its runs, times a scale from the theory.
/// </remarks>
/// <param name="Exposure">Summed over the nodes, as are the others.</param>
/// <param name="Squares">Squared deviations.</param>
/// <param name="Roots">√(squares × exposure).</param>
/// <param name="Second">Second powers of single runs' surprises.</param>
/// <param name="Fourth">Their fourth powers.</param>
internal readonly record struct VarianceFloor(double Exposure, double Squares, double Roots, double Second, double Fourth)
{
    /// <summary>Events of the typical size that a node may have missed by chance.</summary>
    private const double Missed = 3;

    public static VarianceFloor Of(double exposure, double squares, double second, double fourth) =>
        new(exposure, Math.Max(0, squares), Math.Sqrt(Math.Max(0, squares) * exposure), second, fourth);

    public VarianceFloor Plus(VarianceFloor other) =>
        new(
            Exposure + other.Exposure,
            Squares + other.Squares,
            Roots + other.Roots,
            Second + other.Second,
            Fourth + other.Fourth
        );

    /// <summary>The same for a plain count, whose events have size 1. A group with only a few may have missed some too.</summary>
    public double RaiseCount(double squares, double exposure) =>
        Math.Max(
            Math.Max(0, squares),
            Exposure > 0 && Squares > 0 ? Math.Min((Squares + Missed) / Exposure * exposure, squares + Missed) : 0
        );

    /// <summary>A node's own squares, raised to the group's as far as a few missed events would explain the gap.</summary>
    public double Raise(double squares, double exposure)
    {
        if (Exposure <= 0)
        {
            return Math.Max(0, squares);
        }

        // One freak event must not widen everyone's error: √2 times the mean error covers the shift that it makes.
        var rate = Math.Min(Squares / Exposure, 2 * (Roots / Exposure) * (Roots / Exposure));
        var missed = Second > 0 && Fourth > 0 ? Missed * Fourth / Second : double.PositiveInfinity;
        return Math.Max(Math.Max(0, squares), Math.Min(rate * exposure, squares + missed));
    }
}
