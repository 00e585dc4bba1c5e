using System.Diagnostics;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>The usual rules for choosing nodes. They are the search's starting points, and its rivals.</summary>
internal static class UsualRules
{
    /// <summary>The first so many candidates by a rule, in order. Ties go to the lower node.</summary>
    /// <remarks>The work, in the units of the problem's budget, limits the two rules that could take long.</remarks>
    public static int[] Choose(Rule rule, ChoiceProblem problem, int count, long work, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, problem.Candidates.Length);
        return rule switch
        {
            Rule.Random => RandomNodes.Choose(problem, count),
            Rule.TopSpreaders => TopSpreaders.Choose(problem, count, work, cancellation),
            Rule.Degree => Degree.Choose(problem, count),
            Rule.AdaptiveDegree => AdaptiveDegree.Choose(problem, count, cancellation),
            Rule.CollectiveInfluence => CollectiveInfluence.Choose(problem, count, cancellation),
            Rule.NetShield => NetShield.Choose(problem, count, work, cancellation),
            Rule.AdaptiveEigenvector => AdaptiveEigenvector.Choose(problem, count, work, cancellation),
            _ => throw new UnreachableException(),
        };
    }
}
