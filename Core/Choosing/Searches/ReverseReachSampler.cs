using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>
/// For SIR, a sample is a reverse-reachable set: the nodes with a path of live edges to the root (Borgs et al. 2014).
/// A set's mean infections are the number of nodes times the share of samples that it meets.
/// </summary>
/// <remarks>
/// An arc is live if its first hit comes within its source's infectious period. All arcs of a source share that
/// period, so a hub that recovers at once fails as a seed node, which independent arcs would hide.
/// </remarks>
internal sealed class ReverseReachSampler : ReverseSampler
{
    /// <summary>Hits are drawn for this many mean periods. Under one period in 1,000 lasts longer.</summary>
    private const double PeriodsDrawn = 7;

    /// <summary>Reaching and storing a node takes about as long as this many hits.</summary>
    private const int EventsPerNode = 2;

    private readonly bool isOneStep;
    private readonly bool isContinuous;
    private readonly double recoveryHazard;
    private readonly double longestPeriod;
    private readonly int[] reached;

    // The last sample that reached each node, and the last that drew its period.
    private readonly long[] reachedIn;
    private readonly (long Sample, double Length)[] periods;
    private long sample;
    private int reachedCount;

    public ReverseReachSampler(ChoiceProblem problem, SplitMix random)
        : base(problem, random)
    {
        var epidemic = problem.Epidemic;
        var nodes = problem.Network.NodeCount;
        isOneStep = epidemic.IsOneStep;
        isContinuous = epidemic.Continuous;
        recoveryHazard = epidemic.Recovery < 1 ? PortableMath.Hazard(epidemic.Recovery) : 1;
        longestPeriod = isOneStep ? 1 : Math.Ceiling(PeriodsDrawn / recoveryHazard);
        reached = new int[nodes];
        reachedIn = new long[nodes];
        periods = new (long, double)[isOneStep ? 0 : nodes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(SampleCollection samples, int mostInfections)
    {
        sample++;
        reachedCount = 0;
        var meetsSentinel = Reach(NextRoot());
        for (var next = 0; !meetsSentinel && next < reachedCount && reachedCount < mostInfections; next++)
        {
            meetsSentinel = ReachSources(reached[next]);
        }

        Events += EventsPerNode * (1 + reachedCount);
        if (meetsSentinel)
        {
            return;
        }

        foreach (var node in reached.AsSpan(0, reachedCount))
        {
            samples.Add(node, 1);
        }

        samples.Close();
    }

    /// <summary>Adds a node to the sample. True if it is a sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reach(int node)
    {
        reachedIn[node] = sample;
        reached[reachedCount++] = node;
        return IsSentinel[node];
    }

    /// <summary>Adds the nodes with a live edge to this one, and stops with true at a sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReachSources(int node)
    {
        var line = Hazards.Lines[node];
        for (var place = Waits.Next() / longestPeriod; place < line.Length;)
        {
            Events++;
            var arc = Hazards.ArcAt(line, place);
            var source = Hazards.Arcs[arc].Target;
            var end = Hazards.Arcs[arc].End;
            if (reachedIn[source] != sample && (isOneStep || IsInTime(line, arc, place)) && Reach(source))
            {
                return true;
            }

            place = end + Waits.Next() / longestPeriod;
        }

        return false;
    }

    /// <summary>Whether a hit comes before its source recovers. An arc's length is the longest period.</summary>
    private bool IsInTime(in HazardLines.Line line, int arc, double place)
    {
        var arcs = Hazards.Arcs;
        ref var period = ref periods[arcs[arc].Target];
        if (period.Sample != sample)
        {
            var wait = Waits.Next() / recoveryHazard;
            period = (sample, isContinuous ? wait : Math.Floor(wait) + 1);
        }

        var start = arc == line.First ? 0 : arcs[arc - 1].End;
        return (place - start) * longestPeriod < (arcs[arc].End - start) * period.Length;
    }
}
