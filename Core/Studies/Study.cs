using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>A question about one epidemic, which is answered by simulating in rounds.</summary>
/// <remarks>
/// A driver asks for the next round, carries it out and adds its sums, until no round is left. That is all that
/// <see cref="LocalRounds"/> and the grains know of a study. A study decides from the sums and from nothing else, so
/// a new one that is given the same sums after a crash asks for the same round, and no plan has to be stored.
/// </remarks>
internal abstract class Study(Setup setup, Tuning tuning)
{
    public Setup Setup { get; } = setup;

    public Tuning Tuning { get; } = tuning;

    public StoredSums Sums { get; init; } = new();

    /// <summary>Whether <see cref="Next"/> reads the sums, and not only which rounds are finished.</summary>
    public virtual bool DecidesBySums => true;

    /// <summary>The first round that the study needs and <see cref="Sums"/> lacks, or null at the end.</summary>
    public abstract Round? Next();

    /// <summary>Roughly the share of the whole study that a round is, for progress reports.</summary>
    public abstract double ShareOf(BatchPlan plan);
}
