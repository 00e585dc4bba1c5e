using Spreaders.Core.Choosing.Judging;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Values nodes by simulation: each lane of a trial has the set with one node more, or one fewer.</summary>
internal sealed class SimulatedOscillation : Oscillation
{
    /// <summary>Simulation values 63 nodes at a time, which is too few for a larger set.</summary>
    private const int LargestSet = 250;

    /// <summary>
    /// The noise of a trial comes from its large outbreaks, so it should have the work of this many. Their size is
    /// taken as E[S²]/E[S], that of the outbreak to which the average infection belongs.
    /// </summary>
    private const int LargeOutbreaksInTrial = 200;

    // The work is cut into no more trials than the first, and fewer than the second are of no use.
    private const int MostTrials = 100;
    private const int FewestTrials = 10;

    /// <summary>Lane 0 has the set as it is.</summary>
    private const int NodesInTrial = LaneSets.MostLanes - 1;

    /// <summary>Beyond twice the nodes that are to leave, so many more are tried again.</summary>
    private const int SpareNodes = 16;

    /// <summary>Outbreaks that only suggest nodes for a trial get its work divided by this.</summary>
    private const int LessForSuggestions = 3;

    private readonly Judge judge;
    private readonly Descent descent;

    /// <summary>The share by which infections rose without each node, when that was last tried.</summary>
    private readonly Dictionary<int, double> harm = [];
    private long workOfTrial;
    private SplitMix streams;

    private SimulatedOscillation(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
        : base(problem)
    {
        judge = new Judge(problem, random.For(0), cancellation);
        descent = new Descent(problem.Network.NodeCount, cancellation);
        streams = random.For(1);
    }

    public override long Work => judge.Work + descent.Work;

    protected override int Slowness => 5;

    /// <summary>One that values the nodes near a set with so much work in all. Null if that is too little.</summary>
    public static SimulatedOscillation? UnlessTooNoisy(
        ChoiceProblem problem,
        int[] set,
        long work,
        SplitMix random,
        CancellationToken cancellation
    )
    {
        if (set.Length > LargestSet)
        {
            return null;
        }

        var oscillation = new SimulatedOscillation(problem, random, cancellation);
        var large = oscillation.judge.WorkOfLargeOutbreak(set, work / MostTrials);
        oscillation.workOfTrial = Math.Max(work / MostTrials, (long)(LargeOutbreaksInTrial * large));
        return oscillation.workOfTrial <= work / FewestTrials ? oscillation : null;
    }

    public override bool IsBetter(IReadOnlyList<int> set, IReadOnlyList<int> than) =>
        judge.Losses(LaneSets.Of(set, than), workOfTrial) is [var loss, var other] && loss < other;

    protected override IEnumerable<int> BestToAdd(List<int> set, int count)
    {
        judge.Outbreaks.Use(LaneSets.Of([set]), streams.For((long)streams.Next()));
        var suggested = descent.Ancestors(judge.Outbreaks, workOfTrial / LessForSuggestions).Where(Problem.MayChoose);
        var candidates = suggested.Concat(Problem.Candidates).Except(set).Take(Math.Max(NodesInTrial, count));
        return Try(set, candidates).OrderBy(tried => tried.Change).Select(tried => tried.Node);
    }

    // A node is usually missed more once others have left, so an old harm is a lower bound. Only the least are tried
    // again, which also keeps the large outbreaks that follow a hub's return out of most trials.
    protected override IEnumerable<int> LeastMissed(List<int> set, int count)
    {
        var doubtful = harm.Count == 0 ? set : set.OrderBy(node => harm[node]).Take(2 * count + SpareNodes);
        var tried = Try(set, doubtful);
        tried.ForEach(one => harm[one.Node] = one.Change);
        return tried.OrderBy(one => one.Change).Select(one => one.Node);
    }

    protected override void Forget() => harm.Clear();

    /// <summary>The share by which infections change if each node alone joins or leaves the set.</summary>
    private List<(int Node, double Change)> Try(List<int> set, IEnumerable<int> nodes)
    {
        var tried = new List<(int, double)>();
        foreach (var some in nodes.Chunk(NodesInTrial))
        {
            var lanes = LaneSets.Changing(set, [[], .. some.Select(node => new[] { node })]);
            var losses = judge.Losses(lanes, workOfTrial);
            var unit = losses[0] > 0 ? losses[0] : 1;
            tried.AddRange(some.Select((node, lane) => (node, (losses[lane + 1] - losses[0]) / unit)));
        }

        return tried;
    }
}
