using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Runs outbreaks with the same sets, and averages their outcomes in each lane.</summary>
internal sealed class Trial
{
    /// <summary>Reading the lanes' counts takes a while, so roulette looks only once in so many infections.</summary>
    private const int InfectionsBetweenLooks = LaneRoulette.TakeOff / 4;

    private readonly CoupledOutbreaks outbreak;
    private readonly LaneRoulette roulette;
    private readonly CancellationToken cancellation;
    private readonly long majorSize;
    private readonly bool isWatched;
    private readonly Outcome[] sums;
    private readonly (long Least, long Most)[] extremes;

    // Most outbreaks are small, and are added to these without a loop over the lanes.
    private readonly LaneCounts smallInfections = new();
    private double smallTime;
    private long? largestSmall;

    public Trial(
        ChoiceProblem problem,
        CoupledOutbreaks outbreak,
        LaneSets sets,
        SplitMix stream,
        CancellationToken cancellation
    )
    {
        this.outbreak = outbreak;
        this.cancellation = cancellation;
        roulette = new LaneRoulette(sets.Lanes, stream.For(0));
        majorSize = problem.Epidemic.Process.DefaultCutOff is null ? problem.Setup.MajorSize : long.MaxValue;
        isWatched = problem.Goal == Goal.Watch;
        sums = new Outcome[sets.Lanes];
        extremes = [.. Enumerable.Repeat((long.MaxValue, 0L), sets.Lanes)];
        outbreak.Use(sets, stream.For(1));
    }

    public long Outbreaks { get; private set; }

    /// <summary>The work of the outbreaks since this was last reset.</summary>
    public OutbreakCosts Costs { get; set; }

    /// <summary>A bound on how far apart the infections of two outbreaks have been, in each lane.</summary>
    public long[] Ranges =>
        largestSmall is { } small
            ? Array.ConvertAll(extremes, large => Math.Max(large.Most, small))
            : Array.ConvertAll(extremes, large => large.Most - large.Least);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunOutbreak()
    {
        var workBefore = outbreak.Work;
        Outbreaks++;
        outbreak.Start();
        long nextLook = LaneRoulette.TakeOff;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (outbreak.Infections.Additions >= nextLook)
            {
                roulette.Play(outbreak, Outbreaks);
                nextLook = outbreak.Infections.Additions + InfectionsBetweenLooks;
            }
        } while (outbreak.Advance());

        Costs = Costs.With(outbreak.Work - workBefore);
        var isSmall = outbreak.Infections.Additions < Math.Min(LaneRoulette.TakeOff, majorSize);
        if (isSmall && outbreak.Endemic == 0)
        {
            AddSmall();
        }
        else
        {
            AddLarge();
        }
    }

    /// <summary>The sums of each lane since the last call.</summary>
    public Outcome[] TakeSums()
    {
        var infections = smallInfections.Read().ToArray();
        Outcome[] taken = [.. sums.Select((sum, lane) => sum + new Outcome(infections[lane], 0, 0, smallTime))];
        Array.Clear(sums);
        smallInfections.Clear();
        smallTime = 0;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSmall()
    {
        smallInfections.Add(outbreak.Infections);
        largestSmall = Math.Max(largestSmall ?? 0, outbreak.Infections.Additions);
        smallTime += isWatched ? outbreak.Time : 0;
        for (var lanes = outbreak.Detected; lanes != 0;)
        {
            var lane = LaneSets.TakeLane(ref lanes);
            sums[lane] += new Outcome(0, 0, 1, outbreak.TimeIn(lane) - outbreak.Time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLarge()
    {
        var infections = outbreak.Infections.Read();
        for (var lane = 0; lane < sums.Length; lane++)
        {
            var seen = new Outcome(
                infections[lane],
                EndemicOrMajor: infections[lane] >= majorSize ? 1 : outbreak.Endemic >> lane & 1,
                Detected: outbreak.Detected >> lane & 1,
                Time: isWatched ? outbreak.TimeIn(lane) : 0
            );
            sums[lane] += roulette.Settle(lane, seen);
            extremes[lane].Least = Math.Min(extremes[lane].Least, infections[lane]);
            extremes[lane].Most = Math.Max(extremes[lane].Most, infections[lane]);
        }
    }
}
