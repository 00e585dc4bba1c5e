using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>
/// Decides each round of work from the sums so far, and from nothing else: a repeat decides the same.
/// </summary>
/// <remarks>
/// It goes through the run from its start, takes from the ledger whatever it would simulate next, and stops at the
/// first thing missing. So work from an earlier run saves time and changes no number.
/// </remarks>
internal sealed class Planner(Setup setup, Tuning tuning, StoredSums ledger)
{
    private readonly Setup chosen = setup with { Options = FirstStage.Choose(setup, tuning) };
    private SequentialSampling? settling;

    public StoredSums Sums => ledger;

    /// <summary>The next round, or null when the result is ready.</summary>
    public Round? Next()
    {
        if (settling is null)
        {
            if (OpeningRounds().Except(ledger.FirstStageRounds).FirstOrDefault() is { } missing)
            {
                return missing;
            }

            if (chosen.Options.Top is null)
            {
                return null;
            }
        }

        return Settle().Next();
    }

    public SimulationResult Result() =>
        Next() is null
            ? Settle().Result(tuning.Threshold == Kernel.NoThinning ? null : tuning.Threshold)
            : throw new KeyNotFoundException("Stored sums are missing.");

    /// <summary>
    /// Who leads so far. Until every node has its opening runs, the sums of the round under way count too.
    /// </summary>
    public InterimRanking SoFar(IEnumerable<Tally> underWay)
    {
        if (Next() is not { Seeds: null })
        {
            return InterimRanking.Of(Settle().Result(null));
        }

        List<Round> finished = [.. OpeningRounds().Intersect(ledger.FirstStageRounds)];
        return InterimRanking.Of(chosen, underWay.Concat(finished is [] ? [] : ledger.Merged(finished)));
    }

    private List<Round> OpeningRounds() => FirstStage.Rounds(chosen.Options, tuning, [.. ledger.FirstStageRounds]);

    private SequentialSampling Settle() =>
        settling ??= new SequentialSampling(chosen, tuning, new Estimator(chosen, ledger.Merged(OpeningRounds())), ledger);
}
