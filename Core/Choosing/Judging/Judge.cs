using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Estimates the outcomes of up to 64 sets from the same outbreaks, within a given amount of work.</summary>
/// <remarks>
/// Stopping when the work runs out would favour large outbreaks. So each batch has its number of outbreaks fixed
/// before it starts, from the cost of earlier ones, and its mean is unbiased.
/// </remarks>
internal sealed class Judge(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
{
    /// <summary>The share of the work for each of two pilots. One starts the roulette, one measures the cost.</summary>
    private const double ShareOfPilot = 0.04;

    // See RunsForSoundError.
    private const double CheapBatch = 5e4;
    private const double MostRunsBeyondBudget = 64;

    private long trials;

    /// <summary>The simulator, which a search may also use by itself.</summary>
    public CoupledOutbreaks Outbreaks { get; } = CoupledOutbreaks.For(problem);

    public long Work => Outbreaks.Work;

    /// <summary>Each call meets new outbreaks.</summary>
    /// <param name="sets">The sets to judge.</param>
    /// <param name="work">About how much to simulate.</param>
    /// <param name="batches">How many batch means to give.</param>
    /// <param name="mayOverrun">Whether sound error bars come before keeping to a small amount of work.</param>
    public BatchMeans Run(LaneSets sets, long work, int batches, bool mayOverrun = false)
    {
        var trial = NewTrial(sets);
        RunFor(trial, ShareOfPilot * work);
        trial.Costs = default;
        RunFor(trial, ShareOfPilot * work);
        trial.TakeSums();

        var workOfBatch = (1 - 2 * ShareOfPilot) * work / batches;
        var means = new List<Outcome[]>();
        var counted = 0L;
        while (means.Count < batches)
        {
            var affordable = workOfBatch / trial.Costs.Mean;
            var runs = Math.Max(1, (long)Math.Max(affordable, mayOverrun ? RunsForSoundError(trial.Costs) : 0));
            for (var run = 0L; run < runs; run++)
            {
                trial.RunOutbreak();
            }

            means.Add(Array.ConvertAll(trial.TakeSums(), sum => sum * (1.0 / runs)));
            counted += runs;
        }

        return new BatchMeans([.. means], counted, trial.Ranges);
    }

    /// <summary>The mean <see cref="ChoiceProblem.Loss"/> of each set, for a search that needs no error bars.</summary>
    public double[] Losses(LaneSets sets, long work)
    {
        var trial = NewTrial(sets);
        RunFor(trial, work);
        return Array.ConvertAll(trial.TakeSums(), sum => problem.Loss(sum.Infections / trial.Outbreaks));
    }

    /// <summary>The best of some sets, by successive elimination. Of equals, it is the first.</summary>
    public int[] Best(IEnumerable<int[]> sets, long work)
    {
        var left = Knockout.Distinct(sets);
        var workOfRound = work / Knockout.Rounds(left.Count, finalists: 1);
        while (left.Count > 1)
        {
            var heats = Knockout.Heats(left);
            double[] LossesIn(int[][] heat) => Losses(LaneSets.Of(heat), workOfRound / heats.Length);
            left = [.. heats.SelectMany(heat => Knockout.Survivors(heat, LossesIn(heat), finalists: 1))];
        }

        return left[0];
    }

    /// <summary>See <see cref="OutbreakCosts.OfLarge"/>.</summary>
    public double WorkOfLargeOutbreak(int[] set, long work)
    {
        var trial = NewTrial(LaneSets.Of([set]));
        RunFor(trial, work);
        return trial.Costs.OfLarge;
    }

    // An error bar from a handful of outbreaks misses whatever is rare. So however small the budget, a batch has as
    // many as are cheap, and in any case enough to expect one that is large.
    private static double RunsForSoundError(OutbreakCosts costs) =>
        Math.Min(MostRunsBeyondBudget, Math.Max(CheapBatch, costs.OfLarge) / costs.Mean);

    private Trial NewTrial(LaneSets sets) => new(problem, Outbreaks, sets, random.For(trials++), cancellation);

    private void RunFor(Trial trial, double work)
    {
        var end = Work + work;
        do
        {
            trial.RunOutbreak();
        } while (Work < end);
    }
}
