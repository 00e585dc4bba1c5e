using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>Ranks the nodes as spreaders: a <see cref="FirstStage"/>, then <see cref="SequentialSampling"/>.</summary>
/// <remarks>
/// It goes through the study from its start, reads from the stored sums whatever it would simulate next, and stops at
/// the first round that is missing. So the sums of an earlier run save time and change no number.
/// </remarks>
internal sealed class RankingStudy(Setup setup, Tuning tuning) : Study(setup, tuning)
{
    /// <summary>Later rounds have the rest of the progress bar for their budget, which they seldom use up.</summary>
    private const double ShareOfFirstStage = 0.5;

    private readonly Setup withRuns = setup with { Options = FirstStage.ChooseRuns(setup, tuning) };
    private SequentialSampling? sampling;

    public override bool DecidesBySums => withRuns.Options.Top is not null;

    private IReadOnlyList<Measure> Measures => Setup.Epidemic.Process.Measures(Setup.Options.Coverage);

    private SequentialSampling Sampling =>
        sampling ??= new(withRuns, Tuning, new Estimator(withRuns, Measures, Sums.Merged(FirstRounds())), Sums);

    public override Round? Next()
    {
        var missing = sampling is null ? FirstRounds().Except(Sums.FirstStageRounds).FirstOrDefault() : null;
        return missing ?? (DecidesBySums ? Sampling.Next() : null);
    }

    public override double ShareOf(BatchPlan plan)
    {
        var options = Setup.Options;
        var first = options.Top is null ? 1 : ShareOfFirstStage;
        return plan.Round.Rows is null
            ? first * plan.Round.Runs / options.Runs
            : (1 - first) * plan.Work / options.Budget;
    }

    public SimulationResult Result() =>
        Next() is null ? Sampling.Result() : throw new LostDataException("Stored sums are missing.");

    /// <summary>Who leads so far. During the first stage, the sums of the round under way count too.</summary>
    public InterimRanking SoFar(IEnumerable<Tally> underWay)
    {
        var isInFirstStage = Next() is { Rows: null };
        if (!isInFirstStage)
        {
            return InterimRanking.Of(Sampling.Result());
        }

        List<Round> finished = [.. FirstRounds().Intersect(Sums.FirstStageRounds)];
        return InterimRanking.Of(withRuns, Measures, underWay.Concat(finished is [] ? [] : Sums.Merged(finished)));
    }

    private List<Round> FirstRounds() => FirstStage.Rounds(withRuns.Options, Tuning, [.. Sums.FirstStageRounds]);
}
