using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Looks for a good set of nodes for one goal, on one thread. What it finds is judged elsewhere.</summary>
/// <remarks>Work is counted in the units of <see cref="ChoiceProblem.Budget"/>, and never timed.</remarks>
internal abstract class SetSearch(ChoiceProblem problem, CancellationToken cancellation)
{
    protected ChoiceProblem Problem => problem;

    protected CancellationToken Cancellation => cancellation;

    public static SetSearch For(ChoiceProblem problem, SplitMix random, CancellationToken cancellation) =>
        problem.Goal switch
        {
            Goal.Protect => new ProtectSearch(problem, random, cancellation),
            Goal.Watch => new WatchSearch(problem, random, cancellation),
            _ => new SpreadSearch(problem, random, cancellation),
        };

    /// <summary>A set of <see cref="ChoiceProblem.Count"/> nodes, from nothing.</summary>
    public abstract int[] Build(long work);

    /// <summary>A set of as many nodes, which should be no worse.</summary>
    public abstract int[] Improve(int[] start, long work);

    /// <summary>The same nodes, ordered so that the first few are good too, however few.</summary>
    public abstract int[] Order(int[] set, long work);
}
