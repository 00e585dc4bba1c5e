namespace Spreaders.Core.Estimates;

/// <summary>The variance within a stratum, which sets a floor under the sum of squares of each of its nodes.</summary>
/// <remarks>
/// The noise that the control variate leaves comes from rare events, so a node that has met none yet would claim no
/// error at all. Squares are taken to grow in proportion to exposure: a node's runs, times a scale from mean field.
/// </remarks>
/// <param name="Exposure">Summed over the nodes, as are the others.</param>
/// <param name="Squares">Squared deviations.</param>
/// <param name="Roots">√(squares × exposure).</param>
/// <param name="Second">Second powers of single runs' residuals.</param>
/// <param name="Fourth">Their fourth powers. Fourth/Second is the square of a typical rare event.</param>
internal record struct VarianceFloor(double Exposure, double Squares, double Roots, double Second, double Fourth)
{
    /// <summary>The rule of three: after no event, up to three are to be expected, with 95% confidence.</summary>
    private const double MissedEvents = 3;

    public static VarianceFloor Of(double exposure, double squares, double second, double fourth) =>
        new(exposure, Math.Max(0, squares), Math.Sqrt(Math.Max(0, squares) * exposure), second, fourth);

    public void Add(VarianceFloor other)
    {
        Exposure += other.Exposure;
        Squares += other.Squares;
        Roots += other.Roots;
        Second += other.Second;
        Fourth += other.Fourth;
    }

    /// <summary>A node's squares, raised towards the stratum's as far as a few missed events can explain.</summary>
    public readonly double Raise(double squares, double exposure)
    {
        if (Exposure <= 0)
        {
            return Math.Max(0, squares);
        }

        // One freak event at one node can dominate the mean variance. It moves the mean standard deviation much less,
        // so the floor's standard deviation is capped at √2 times that mean.
        var rate = Math.Min(Squares / Exposure, 2 * (Roots / Exposure) * (Roots / Exposure));
        var missed = Second > 0 && Fourth > 0 ? MissedEvents * Fourth / Second : double.PositiveInfinity;
        return Math.Max(Math.Max(0, squares), Math.Min(rate * exposure, squares + missed));
    }

    /// <summary>The same for a plain count, whose events have size 1. The stratum may have missed some too.</summary>
    public readonly double RaiseCount(double squares, double exposure)
    {
        var expected = Exposure > 0 && Squares > 0 ? (Squares + MissedEvents) / Exposure * exposure : 0;
        return Math.Max(Math.Max(0, squares), Math.Min(expected, squares + MissedEvents));
    }
}
