using Spreaders.Core.Choosing.Rules;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Proposes the nodes of highest adaptive degree.</summary>
internal sealed class ProtectSearch(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
    : SetSearch(problem, random, cancellation)
{
    public override int[] Build(long work) =>
        UsualRules.Choose(Rule.AdaptiveDegree, Problem, Problem.Count, work, Cancellation);

    public override int[] Improve(int[] start, long work) => start;

    public override int[] Order(int[] set, long work) => set;
}
