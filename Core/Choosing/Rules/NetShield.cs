namespace Spreaders.Core.Choosing.Rules;

/// <summary>NetShield (Tong et al. 2010): the nodes that lower the largest eigenvalue most, to first order.</summary>
/// <remarks>
/// <code>score_i = x_i (Λ x_i − Σ_{j taken} A_ij x_j) = x_i Σ_{j left} A_ij x_j</code>
/// x is the leading eigenvector of the whole network. For protecting with directions, an arc from i to j counts
/// y_i A_ij x_j, where y is the left eigenvector. Where the vectors are 0, the rule is adaptive degree.
/// </remarks>
internal static class NetShield
{
    /// <summary>However little work there is, the one solve gets enough steps for most networks.</summary>
    private const int LeastSteps = 100;

    private const int MostSteps = 5000;

    public static int[] Choose(ChoiceProblem problem, int count, long work, CancellationToken cancellation)
    {
        var network = new RemainingNetwork(problem);
        var vectors = new LeadingVectors(network, cancellation);
        vectors.Solve((int)Math.Clamp(vectors.StepsFor(work), LeastSteps, MostSteps));
        return Ranked(problem.Candidates, network, vectors).Take(count, vectors.Remove, cancellation);
    }

    /// <summary>These nodes by their score, for the vectors as they were last solved.</summary>
    public static BestFirst Ranked(IEnumerable<int> nodes, RemainingNetwork network, LeadingVectors vectors)
    {
        Score ScoreOf(int node)
        {
            var score = LeadingVectors.Rounded(network.ScoreOfArcs(node, vectors.Forward, vectors.Backward));
            return new Score(score, score > 0 ? default : network.Degree(node));
        }

        return new BestFirst(nodes, ScoreOf);
    }
}
