using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;
using Spreaders.Core.Sis;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>One outbreak at a time, as it would go with each of up to 64 sets of nodes, on one thread.</summary>
/// <remarks>
/// A node's state is a mask with a bit for each set, its lane. A node that is infected in any lane draws its hits and
/// its recovery once, and they hold in all lanes where it is infected (Harris' graphical construction). Each lane by
/// itself is therefore an exact outbreak. Together the lanes cost little more than the largest, and two sets that
/// make no difference to an outbreak give the same result, so their gap is far sharper than their values.
/// </remarks>
internal abstract class CoupledOutbreaks(ChoiceProblem problem)
{
    /// <summary>An infection takes about two events: its own, and the hit that caused it.</summary>
    private const int EventsPerUnitOfWork = 2;

    /// <summary>Starting an outbreak and adding it up costs about as much as this many events.</summary>
    private const int EventsPerStart = 3;

    /// <summary>The same for putting a node into the sets.</summary>
    private const int EventsPerMember = 8;

    private readonly double[] detectionTimes = new double[LaneSets.MostLanes];
    private (int Node, ulong Lanes)[] members = [];
    private ulong allLanes;
    private SplitMix seedNodes;

    /// <summary>It is drawn an outbreak ahead, so that its memory has arrived by then.</summary>
    private int nextSeedNode;

    /// <summary>The infections of the outbreak so far.</summary>
    public LaneCounts Infections { get; } = new();

    /// <summary>The lanes in which the outbreak has reached a watched node.</summary>
    public ulong Detected { get; private set; }

    /// <summary>The lanes in which the outbreak was still going at the cut-off.</summary>
    public ulong Endemic { get; protected set; }

    /// <summary>The time since the outbreak started. It is kept only for watching.</summary>
    public double Time { get; protected set; }

    /// <summary>If set, it is filled with the infections of each outbreak.</summary>
    public InfectionLog? Log { get; set; }

    /// <summary>All that has been simulated so far, in the units of <see cref="ChoiceProblem.Budget"/>.</summary>
    public long Work => Events / EventsPerUnitOfWork;

    protected ChoiceProblem Problem => problem;

    protected long Events { get; set; }

    /// <summary>The lanes that have been neither detected nor stopped. The state of any other is out of date.</summary>
    protected ulong Followed { get; private set; }

    protected Site[] Sites { get; } = new Site[problem.Network.NodeCount];

    /// <summary>SIR's final size does not depend on when things happen, so only watching needs its clock.</summary>
    public static CoupledOutbreaks For(ChoiceProblem problem) =>
        problem switch
        {
            { Epidemic.Model: Model.Sir, Goal: not Goal.Watch } => new LiveEdgeOutbreaks(problem),
            { Epidemic.Continuous: true } => new ContinuousOutbreaks(problem),
            _ => new DiscreteOutbreaks(problem),
        };

    /// <summary>The sets and the random stream for the coming outbreaks.</summary>
    public void Use(LaneSets sets, SplitMix stream)
    {
        Clear();
        foreach (var (node, _) in members)
        {
            Sites[node] = default;
        }

        members = [.. sets.Members];
        allLanes = sets.All;
        foreach (var (node, lanes) in members)
        {
            Sites[node].Immune = problem.Goal == Goal.Protect ? lanes : 0;
            Sites[node].Watched = problem.Goal == Goal.Watch ? lanes : 0;
        }

        Events += EventsPerMember * members.Length;
        seedNodes = stream.For(0);
        nextSeedNode = seedNodes.Below(Sites.Length);
        Restart(stream.For(1));
    }

    /// <summary>Starts a new outbreak where the goal says: at the set, or at a random node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Clear();
        Log?.Clear();
        Infections.Clear();
        Followed = allLanes;
        Detected = 0;
        Endemic = 0;
        Time = 0;
        Events += EventsPerStart;
        if (problem.Goal == Goal.Spread)
        {
            foreach (var (node, lanes) in members)
            {
                Seed(node, lanes);
            }
        }
        else
        {
            var node = nextSeedNode;
            nextSeedNode = seedNodes.Below(Sites.Length);
            CpuCache.Prefetch(ref Sites[nextSeedNode]);
            Detect(Sites[node].Watched);
            Seed(node, Followed & ~Sites[node].Immune);
        }
    }

    /// <summary>Takes the outbreak a little further. False once it has ended in every lane that is followed.</summary>
    public abstract bool Advance();

    /// <summary>Follows these lanes no further. Their results are then incomplete.</summary>
    public void Stop(ulong lanes) => Followed &= ~lanes;

    /// <summary>For watching, when the outbreak was detected in a lane, or else when it ended.</summary>
    public double TimeIn(int lane) => (Detected >> lane & 1) == 1 ? detectionTimes[lane] : Time;

    protected static bool HasLoggedLane(ulong lanes) => (lanes & 1) == 1;

    protected abstract void Restart(SplitMix stream);

    /// <summary>Undoes what the last outbreak did to the nodes, whether or not it has ended.</summary>
    protected abstract void Clear();

    /// <summary>Infects a node in some lanes, in all of which it is susceptible.</summary>
    protected abstract void Infect(int node, ulong lanes);

    /// <summary>Ends the outbreak in these lanes at the present time, as it has reached a watched node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Detect(ulong lanes)
    {
        Detected |= lanes;
        Followed &= ~lanes;
        while (lanes != 0)
        {
            detectionTimes[LaneSets.TakeLane(ref lanes)] = Time;
        }
    }

    private void Seed(int node, ulong lanes)
    {
        if (lanes != 0)
        {
            Infect(node, lanes);
        }

        if (HasLoggedLane(lanes))
        {
            Log?.Seed(node);
        }
    }

    /// <summary>The lanes in which a node is in each state. They share half a cache line.</summary>
    protected struct Site
    {
        public ulong Infected;

        /// <summary>Hits that have not yet been acted on.</summary>
        public ulong Hit;

        public ulong Immune;
        public ulong Watched;
    }
}
