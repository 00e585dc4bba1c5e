using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Estimates the outcomes of up to 64 sets from the same outbreaks, with about a given amount of work.</summary>
/// <remarks>
/// Stopping when the work runs out would favour large outbreaks. So each batch has its number of outbreaks fixed
/// before it starts, from the cost of earlier ones, and its mean is unbiased.
/// </remarks>
internal sealed class Judge(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
{
    /// <summary>The share of the work for each of two pilots: one starts the roulette, and one measures the cost.</summary>
    private const double ShareOfPilot = 0.04;

    private long trials;

    /// <summary>The simulator, which a search may also use by itself.</summary>
    public CoupledOutbreaks Outbreaks { get; } = CoupledOutbreaks.For(problem);

    public long Work => Outbreaks.Work;

    /// <summary>Each call meets new outbreaks.</summary>
    /// <param name="sets">The sets to judge.</param>
    /// <param name="work">About how much to simulate.</param>
    /// <param name="batches">How many batch means to give.</param>
    /// <param name="leastRuns">The fewest outbreaks in a batch, whatever they cost.</param>
    public BatchMeans Run(LaneSets sets, long work, int batches, int leastRuns = 1)
    {
        var trial = new Trial(problem, Outbreaks, sets, random.For(trials++), cancellation);
        RunFor(trial, ShareOfPilot * work);
        var (workBefore, outbreaksBefore) = (Work, trial.Outbreaks);
        RunFor(trial, ShareOfPilot * work);
        trial.TakeSums();

        var workOfBatch = (1 - 2 * ShareOfPilot) * work / batches;
        var means = new List<Outcome[]>();
        var counted = 0L;
        while (means.Count < batches)
        {
            var cost = (double)(Work - workBefore) / (trial.Outbreaks - outbreaksBefore);
            var runs = Math.Max(leastRuns, (long)(workOfBatch / cost));
            for (var run = 0L; run < runs; run++)
            {
                trial.RunOutbreak();
            }

            means.Add(Array.ConvertAll(trial.TakeSums(), sum => sum * (1.0 / runs)));
            counted += runs;
        }

        return new BatchMeans([.. means], counted);
    }

    /// <summary>The mean <see cref="ChoiceProblem.Loss"/> of each set, for a search that needs no error bars.</summary>
    public double[] Losses(LaneSets sets, long work)
    {
        var trial = new Trial(problem, Outbreaks, sets, random.For(trials++), cancellation);
        RunFor(trial, work);
        return Array.ConvertAll(trial.TakeSums(), sum => problem.Loss(sum.Infections / trial.Outbreaks));
    }

    private void RunFor(Trial trial, double work)
    {
        var end = Work + work;
        do
        {
            trial.RunOutbreak();
        } while (Work < end);
    }
}
