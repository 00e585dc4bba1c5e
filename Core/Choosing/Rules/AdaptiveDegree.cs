namespace Spreaders.Core.Choosing.Rules;

/// <summary><see cref="Degree"/>, counted again after each node is taken.</summary>
/// <remarks><code>k_i = Σ_j A_ij   over the nodes j that are left</code></remarks>
internal static class AdaptiveDegree
{
    public static int[] Choose(ChoiceProblem problem, int count, CancellationToken cancellation)
    {
        var network = new RemainingNetwork(problem);
        var nodes = new BestFirst(problem.Candidates, node => new Score(0, network.Degree(node)));
        return nodes.Take(count, network.Remove, cancellation);
    }
}
