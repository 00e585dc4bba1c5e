using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>
/// For SIS, a sample is a snapshot of the dual process: an outbreak from the root with every arc reversed. A set
/// infects the root at time t just if it meets the dual at time t.
/// </summary>
/// <remarks>
/// A snapshot's benefit is the span of time that it stands for, so a set earns the time that nodes spend infected,
/// which is nearly proportional to the infections. The duality is exact in continuous time and with back-to-back
/// infection. In steps that lose hits on infected nodes, outbreaks can hinder each other, and it is an approximation.
/// </remarks>
internal abstract class DualSampler(ChoiceProblem problem, SplitMix random) : ReverseSampler(problem, random.For(0))
{
    /// <summary>A snapshot stands for this share of the time before it, and at least an infectious period.</summary>
    private const double ShareOfTime = 0.3;

    /// <summary>So many sentinels in a snapshot make it unlikely that a later one has none.</summary>
    private const int SafeSentinels = 3;

    /// <summary>Roulette keeps at least one outbreak in this many, so that no sample outweighs the rest.</summary>
    private const int MostThinning = 16;

    private readonly double cutOff = problem.Setup.Options.MaxSteps;
    private readonly double period = Math.Floor(1 / problem.Epidemic.Recovery);
    private SplitMix fractions = random.For(1);

    /// <summary>The nodes that the dual has infected at present.</summary>
    protected List<int> Infected { get; } = [];

    protected bool[] IsInfected { get; } = new bool[problem.Network.NodeCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(SampleCollection samples, int mostInfections)
    {
        var lastWork = Work + mostInfections;
        var weight = 1.0;
        Start(NextRoot());
        for (var start = 0.0; start < cutOff && Infected.Count > 0;)
        {
            var end = Math.Min(cutOff, start + Math.Max(period, Math.Floor(ShareOfTime * start)));
            AdvanceTo(start + fractions.Fraction() * (end - start));

            // An outbreak that is cut short is taken to stay as it is.
            end = Work < lastWork ? end : cutOff;
            var sentinels = TakeSnapshot(samples, (float)(weight * (end - start)));
            start = end;

            // Russian roulette: half of the outbreaks that the sentinels hold firmly go on, and count double.
            if (sentinels >= SafeSentinels && weight < MostThinning)
            {
                weight *= 2;
                start = fractions.Below(2) == 0 ? start : cutOff;
            }
        }

        foreach (var node in CollectionsMarshal.AsSpan(Infected))
        {
            IsInfected[node] = false;
        }

        Infected.Clear();
    }

    /// <summary>Starts the dual at time 0, with nobody infected but the root.</summary>
    protected abstract void Start(int root);

    protected abstract void AdvanceTo(double time);

    protected double NextFraction() => fractions.Fraction();

    /// <summary>Adds the present state as a sample. Returns how many sentinels would infect the root.</summary>
    protected virtual int TakeSnapshot(SampleCollection samples, float benefit) =>
        AddUnlessMet(CollectionsMarshal.AsSpan(Infected), samples, benefit);

    /// <summary>Adds some nodes as a sample, unless there are sentinels among them. Returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int AddUnlessMet(ReadOnlySpan<int> nodes, SampleCollection samples, float benefit)
    {
        var sentinels = 0;
        foreach (var node in nodes)
        {
            sentinels += IsSentinel[node] ? 1 : 0;
        }

        foreach (var node in sentinels == 0 ? nodes : [])
        {
            samples.Add(node, benefit);
        }

        samples.Close();
        Events++;
        return sentinels;
    }
}
