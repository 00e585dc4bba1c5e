using Spreaders.Core.Choosing.Judging;
using Spreaders.Core.Choosing.Rules;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Looks for the nodes to protect. Each kind of <see cref="Oscillation"/> proposes sets for a race.</summary>
/// <remarks>
/// A good set often leaves the epidemic near its threshold, where a few long outbreaks make every trial noisy. At a
/// slightly lower p the same work tells nodes apart far better. So proposals come from there too, and the race, which
/// is at the true p, keeps those that carry over.
/// </remarks>
internal sealed class ProtectSearch(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
    : SetSearch(problem, cancellation)
{
    // The shares of a search's work for racing what is proposed, and at most for the rule that gives a first set.
    private const double ShareOfRace = 0.35;
    private const double ShareOfRule = 0.1;

    /// <summary>A first set is found by taking this many times too many nodes, and putting the rest back.</summary>
    private const int Excess = 3;

    /// <summary>A small swing adds up to this share of the set, but may always add up to a few nodes.</summary>
    private const double WidestSwing = 0.1;
    private const int LeastWidestSwing = 3;

    /// <summary>So many nodes that join, with as many that leave, give swaps to fill all lanes.</summary>
    private const int NodesInSwaps = 8;

    /// <summary>The shares of the true p at which sets are proposed.</summary>
    private static readonly double[] Strengths = [0.85, 0.93, 1];

    private static readonly Rule[] StartingRules = [Rule.CollectiveInfluence, Rule.AdaptiveEigenvector];

    private readonly Judge judge = new(problem, random.For(0), cancellation);
    private SplitMix draws = random.For(1);

    /// <summary>Gives sets near a start, with about so much work.</summary>
    private delegate IEnumerable<int[]> Proposer(Oscillation oscillation, int[] start, long work);

    private int Count => Problem.Count;

    public override int[] Build(long work)
    {
        var rule = StartingRules[draws.Below(StartingRules.Length)];
        var tooMany = Math.Min(Excess * Count, Problem.Candidates.Length);
        List<int> set = [.. UsualRules.Choose(rule, Problem, tooMany, (long)(ShareOfRule * work), Cancellation)];
        var meanField = new MeanFieldOscillation(Problem, Cancellation);
        meanField.Shrink(set, Count);
        return TakeTurns(WideSwings, [.. set], Math.Max(0, work - meanField.Work));
    }

    public override int[] Improve(int[] start, long work) => TakeTurns(SmallSwings, start, work);

    /// <summary>The best of the orders that growing and shrinking give, by mean field and by simulation.</summary>
    /// <remarks>Growing from nothing finds the best first nodes, and shrinking the best last ones.</remarks>
    public override int[] Order(int[] set, long work)
    {
        var within = new ChoiceProblem(Problem.Network, Problem.Epidemic, Problem.Options with { Among = set });
        var workOfRace = (long)(ShareOfRace * work);
        var simulation = Simulated(within, set, work - workOfRace);
        Oscillation?[] oscillations = [new MeanFieldOscillation(within, Cancellation), simulation];
        var orders = new List<int[]>();
        foreach (var oscillation in oscillations.OfType<Oscillation>())
        {
            orders.Add([.. oscillation.Shrink([.. set], 0).AsEnumerable().Reverse()]);
            List<int> grown = [];
            while (grown.Count < Count)
            {
                // The first nodes matter most, so the set grows by no more than its own size at a time.
                oscillation.Grow(grown, 2 * grown.Count + 1);
            }

            orders.Add([.. grown]);
        }

        return BestOrder(orders, workOfRace);
    }

    /// <summary>The start with one node that proposals often took in, for one that they often gave up.</summary>
    /// <remarks>A proposal may hide a good change among poor ones, and the race has lanes to spare.</remarks>
    private static IEnumerable<int[]> SingleSwaps(int[] start, List<int[]> proposals)
    {
        static IEnumerable<int> Commonest(IEnumerable<int> nodes) =>
            nodes.CountBy(node => node).OrderBy(one => (-one.Value, one.Key)).Select(one => one.Key).Take(NodesInSwaps);

        var joining = Commonest(proposals.SelectMany(proposal => proposal.Except(start)));
        var leaving = Commonest(proposals.SelectMany(start.Except)).ToList();
        return from joins in joining.Index()
               from leaves in leaving.Index()
               orderby joins.Index + leaves.Index
               select (int[])[.. start.Where(node => node != leaves.Item), joins.Item];
    }

    /// <summary>Lets mean field and then simulation at each strength try to beat the best set so far.</summary>
    private int[] TakeTurns(Proposer propose, int[] start, long work)
    {
        var best = start;
        var workOfProposals = 0L;
        var workBefore = judge.Work;
        for (var turn = 0; turn <= Strengths.Length; turn++)
        {
            // What one turn leaves unspent goes to the later ones.
            var workLeft = work - workOfProposals - (judge.Work - workBefore);
            var workOfTurn = Math.Max(1, workLeft / (Strengths.Length + 1 - turn));
            var allowed = (long)((1 - ShareOfRace) * workOfTurn);
            var oscillation = OscillationOf(turn, best, allowed);
            List<int[]> proposals = [.. propose(oscillation, best, allowed).Take(LaneSets.MostLanes - 1)];
            workOfProposals += oscillation.Work;
            var entrants = Knockout.Distinct([best, .. proposals, .. SingleSwaps(best, proposals)]);
            best = judge.Best(entrants.Take(LaneSets.MostLanes), workOfTurn - allowed);
        }

        return best;
    }

    private Oscillation OscillationOf(int turn, int[] start, long work) =>
        turn > 0 && Simulated(Weakened(Strengths[turn - 1]), start, work) is { } simulation
            ? simulation
            : new MeanFieldOscillation(Weakened(Strengths[draws.Below(Strengths.Length)]), Cancellation);

    /// <summary>Doubles the set and puts the excess back, then adds half as many, and so on.</summary>
    private IEnumerable<int[]> WideSwings(Oscillation oscillation, int[] start, long work)
    {
        List<int> set = [.. start];
        for (var swing = Count; swing > 0 && oscillation.Work < work; swing /= 2)
        {
            oscillation.Grow(set, Count + swing);
            oscillation.Shrink(set, Count);
            yield return [.. set];
        }
    }

    /// <summary>Swings of random sizes. Each starts from the best set so far by the oscillation's estimate.</summary>
    private IEnumerable<int[]> SmallSwings(Oscillation oscillation, int[] start, long work)
    {
        var best = start;
        while (oscillation.Work < work)
        {
            List<int> set = [.. best];
            var swing = 1 + draws.Below(Math.Max(LeastWidestSwing, (int)(WidestSwing * Count)));

            // Giving up some nodes at random lets others that do the same job take their place.
            for (var left = Math.Min(Count, draws.Below(1 + swing)); left > 0; left--)
            {
                set.RemoveAt(draws.Below(set.Count));
            }

            oscillation.Grow(set, Count + swing);
            oscillation.Shrink(set, Count);
            int[] proposal = [.. set];
            yield return proposal;
            best = oscillation.IsBetter(proposal, than: best) ? proposal : best;
        }
    }

    /// <summary>The order whose first nodes leave the fewest infections, each length weighing the same.</summary>
    private int[] BestOrder(List<int[]> orders, long work)
    {
        var steps = Math.Min(Count, LaneSets.MostLanes / orders.Count);
        var lengths = Enumerable.Range(1, steps).Select(step => step * Count / steps);
        var lanes = LaneSets.Of([.. lengths.SelectMany(length => orders.Select(order => order[..length]))]);
        var byLength = judge.Losses(lanes, work).Chunk(orders.Count).Where(losses => losses.Sum() > 0).ToList();
        return orders.Index().MinBy(order => byLength.Sum(losses => losses[order.Index] / losses.Sum())).Item;
    }

    private SimulatedOscillation? Simulated(ChoiceProblem at, int[] start, long work) =>
        SimulatedOscillation.UnlessTooNoisy(at, start, work, draws.For((long)draws.Next()), Cancellation);

    private ChoiceProblem Weakened(double strength) =>
        new(Problem.Network, Problem.Epidemic with { P = strength * Problem.Epidemic.P }, Problem.Options);
}
