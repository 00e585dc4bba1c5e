using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>The node with the highest eigenvector centrality in the network that is left, again and again.</summary>
/// <remarks>
/// <code>score_i = x_i,   A x = Λ x   among the nodes that are left</code>
/// Just after a solve, <see cref="NetShield"/>'s score is Λ x_i², which has the same order. So that score serves here
/// too, and it allows for overlap where the work is too little for a solve for every node. With little work, solves
/// first get fewer steps, and only then does each give several nodes.
/// </remarks>
internal static class AdaptiveEigenvector
{
    /// <summary>Fewer steps would not tell the leading part of a network from the others.</summary>
    private const int LeastSteps = 10;

    private const int MostSteps = 1000;

    /// <summary>Nodes beyond the problem's count only feed the search. They get at least this share.</summary>
    private const double ShareOfSpares = 0.25;

    /// <summary>However little work there is, the nodes that are wanted get so many solves.</summary>
    private const int LeastSolves = 8;

    public static int[] Choose(ChoiceProblem problem, int count, long work, CancellationToken cancellation)
    {
        var network = new RemainingNetwork(problem);
        var vectors = new LeadingVectors(network, cancellation);
        List<int> chosen = [];

        void ChooseUpTo(int end, double allowed)
        {
            var limit = vectors.Work + Math.Max(allowed, LeastSolves * vectors.WorkOf(LeastSteps));
            while (chosen.Count < end)
            {
                var workLeft = limit - vectors.Work;
                var steps = vectors.StepsFor(workLeft / (end - chosen.Count));
                var batch = BatchSize(chosen.Count, end, solves: workLeft / vectors.WorkOf(LeastSteps));
                vectors.Solve((int)Math.Clamp(steps, LeastSteps, MostSteps));
                var left = problem.Candidates.Where(node => network.Presence[node] > 0);
                chosen.AddRange(NetShield.Ranked(left, network, vectors).Take(batch, vectors.Remove, cancellation));
            }
        }

        ChooseUpTo(Math.Min(count, problem.Count), work);
        ChooseUpTo(count, Math.Max(work - vectors.Work, ShareOfSpares * work));
        return [.. chosen];
    }

    /// <summary>
    /// The nodes to take from the next solve. The first nodes change the network most, so each solve raises the number
    /// taken by the same factor. It is 1 if there is a solve for every node.
    /// </summary>
    private static int BatchSize(int taken, int end, double solves)
    {
        var left = end - taken;
        var logOfGrowth = PortableMath.Hazard(left / (end + 1.0));
        return solves < 2 ? left : (int)Math.Clamp(Math.Ceiling((taken + 1) * logOfGrowth / solves), 1, left);
    }
}
