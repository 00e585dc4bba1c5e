namespace Spreaders.Core.Choosing.Rules;

internal static class UsualRules
{
    public static int[] Choose(Rule rule, ChoiceProblem problem, int count, long work, CancellationToken cancellation) =>
        [.. problem.Candidates.OrderByDescending(problem.Network.Degree).Take(count)];
}
