using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>How time passes in an epidemic, what p and an arc's weight mean, and the words for them.</summary>
/// <remarks>An arc's value is its chance to transmit in a step or, in continuous time, its rate.</remarks>
internal abstract class TimeModel
{
    /// <summary>Durations are summed exactly, as whole numbers of ticks. So many make one unit of time.</summary>
    public abstract double TicksPerTime { get; }

    /// <summary>No outbreak is shorter than this.</summary>
    public abstract double LeastDuration { get; }

    /// <summary>Whether some p makes an arc transmit for certain. A chance can reach 1, but no rate suffices.</summary>
    public abstract bool CanBeCertain { get; }

    /// <summary>Whether an arc's value is p × weight.</summary>
    public abstract bool IsProportional { get; }

    /// <summary>What the unit of time is called.</summary>
    public abstract string Unit { get; }

    /// <summary>What p is: in full, and as it stands before its value.</summary>
    public abstract (string Name, string Symbol) P { get; }

    /// <summary>A sentence on how long infection lasts. Null for one step, as in the paper.</summary>
    public abstract string? PeriodRule { get; }

    /// <summary>Follows "an edge of weight w transmits".</summary>
    public abstract string WeightRule { get; }

    /// <summary>The function from an arc's weight to its value.</summary>
    public abstract Func<double, double> ValueOfWeight();

    /// <summary>The function from an arc's weight to its hazard in one unit of time.</summary>
    public abstract Func<double, double> HazardOfWeight();

    /// <summary>The transmissibility T: the chance that an arc transmits before its source recovers.</summary>
    public abstract double Transmissibility(double value);

    /// <summary>The inverse of <see cref="Transmissibility"/>.</summary>
    public abstract double ValueOfTransmissibility(double transmissibility);

    public abstract double MostP(Network network);

    /// <exception cref="InvalidInputException">The epidemic has a setting that this kind of time rules out.</exception>
    public virtual void Validate() { }
}
