using System.Runtime.CompilerServices;
using Spreaders.Core.Choosing.Judging;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>
/// A sample is an outbreak from a random node, up to its detection by a sentinel. A node's benefit is the infections
/// that would not count if it were watched too (Leskovec et al. 2007).
/// </summary>
internal sealed class WatchSampler : Sampler
{
    /// <summary>Logging and storing so many infections takes about as long as simulating one.</summary>
    private const int LoggedPerUnitOfWork = 2;

    private readonly CoupledOutbreaks outbreak;
    private readonly InfectionLog log;

    /// <summary>The last outbreak that reached each node. Only a node's first infection can detect it.</summary>
    private readonly long[] reachedIn;
    private readonly SplitMix random;
    private long outbreaks;
    private long logged;
    private long uses;

    public WatchSampler(ChoiceProblem problem, SplitMix random)
    {
        this.random = random;
        log = new InfectionLog(problem.Network.NodeCount);
        outbreak = CoupledOutbreaks.For(problem);
        outbreak.Log = log;
        reachedIn = new long[problem.Network.NodeCount];
    }

    public override long Work => outbreak.Work + logged / LoggedPerUnitOfWork;

    public override void Use(int[] sentinels) => outbreak.Use(LaneSets.Of(sentinels), random.For(uses++));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(SampleCollection samples, int mostInfections)
    {
        outbreaks++;
        outbreak.Start();
        var isGoing = true;
        while (isGoing && log.Infections.Length < mostInfections)
        {
            isGoing = outbreak.Advance();
        }

        var infections = log.Infections;
        logged += infections.Length;
        foreach (var (node, _, earlier) in infections)
        {
            if (reachedIn[node] != outbreaks)
            {
                reachedIn[node] = outbreaks;
                samples.Add(node, infections.Length - earlier);
            }
        }

        samples.Close();
    }
}
