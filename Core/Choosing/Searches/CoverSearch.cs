using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Chooses nodes by greedy and swaps on stored samples, a part of the set at a time.</summary>
/// <remarks>
/// The rest of the set are the sentinels of that part's samples. So the first few nodes, which are plain to see,
/// are chosen from a few costly samples, and the later ones, which differ little, from many cheap ones.
/// </remarks>
internal abstract class CoverSearch : SetSearch
{
    /// <summary>Each stage makes the set this many times larger, with twice the work of the one before.</summary>
    private const int Growth = 4;

    /// <summary>The share of building for the stages. The rest gives the early choices a second look.</summary>
    private const double ShareOfStages = 0.4;

    /// <summary>An outbreak is cut short at this share of a stage's work, within limits on its infections.</summary>
    private const double ShareOfOutbreak = 1.0 / 4096;
    private const int LowestCap = 64;
    private const int HighestCap = 150_000;

    /// <summary>A full collection keeps one in so many of its pool, and at least so many for each place.</summary>
    private const int Narrowing = 4;
    private const int SmallestPool = 32;

    private const int VisitsPerUnitOfWork = 3;

    /// <summary>About what choosing costs for each stored entry. That much work is held back from sampling.</summary>
    private const long WorkPerEntry = 2;

    /// <summary>More parts would make samples cheaper, but leave fewer of them for each part.</summary>
    private const int Parts = 2;

    private const int MostSwapPasses = 4;

    private readonly Sampler sampler;
    private readonly SampleCollection samples;
    private readonly Coverage coverage;
    private SplitMix shuffles;

    protected CoverSearch(ChoiceProblem problem, SplitMix random, Sampler sampler, CancellationToken cancellation)
        : base(problem, cancellation)
    {
        this.sampler = sampler;
        samples = new SampleCollection(problem.Network.NodeCount);
        coverage = new Coverage(samples, cancellation);
        shuffles = random.For(0);
    }

    /// <summary>All that this search has done, in the units of <see cref="ChoiceProblem.Budget"/>.</summary>
    public virtual long Work => sampler.Work + coverage.Visits / VisitsPerUnitOfWork;

    public override int[] Build(long work)
    {
        var end = Work + work;
        var set = InStages(Candidates(), Problem.Count, (long)(ShareOfStages * work), MostSwapPasses);
        return Improve(set, end - Work);
    }

    /// <summary>Swaps nodes of each of some random parts of the set in turn, with the rest as sentinels.</summary>
    public override int[] Improve(int[] start, long work)
    {
        var end = Work + work;
        var candidates = Candidates();
        var set = Shuffled(start);
        var parts = Math.Min(Parts, set.Length);
        for (var part = 0; part < parts; part++)
        {
            var places = (set.Length + part) / parts;
            var stage = new Stage(Sentinels: set[places..], Holders: set[..places], places, MostSwapPasses);
            set = [.. stage.Sentinels, .. Choose(stage, candidates, (end - Work) / (parts - part))];
        }

        return set;
    }

    public override int[] Order(int[] set, long work) => InStages(set, set.Length, work, swapPasses: 0);

    protected int[] Shuffled(int[] nodes) => [.. nodes.OrderBy(_ => shuffles.Next())];

    /// <summary>Up to so many nodes that greedy would add to a set, in its order.</summary>
    protected int[] BestAdditions(int[] set, int most, long work)
    {
        var places = Math.Min(most, Problem.Candidates.Length - set.Length);
        return places == 0 ? [] : Choose(new Stage(set, Holders: [], places, SwapPasses: 0), Candidates(), work);
    }

    // Where samples cannot tell nodes apart, the one with more contacts is the better guess.
    private int[] Candidates() => [.. Problem.Candidates.OrderByDescending(Problem.Network.Degree)];

    private int[] InStages(int[] candidates, int count, long work, int swapPasses)
    {
        var sizes = new Stack<int>([count]);
        while (sizes.Peek() > 1)
        {
            sizes.Push(Math.Max(1, sizes.Peek() / Growth));
        }

        var end = Work + work;
        int[] set = [];
        while (sizes.TryPop(out var size))
        {
            var stage = new Stage(Sentinels: set, Holders: [], size - set.Length, swapPasses);
            var sharesLeft = (2 << sizes.Count) - 1;
            set = [.. set, .. Choose(stage, candidates, (end - Work) / sharesLeft)];
        }

        return set;
    }

    /// <summary>The nodes for a stage's places. Whenever the samples fill their room, the pool is narrowed.</summary>
    private int[] Choose(Stage stage, int[] candidates, long work)
    {
        var end = Work + work;
        var mostInfections = (int)Math.Clamp(ShareOfOutbreak * work, LowestCap, HighestCap);
        var smallestPool = Math.Max(SmallestPool, Narrowing * stage.Places);
        samples.Restart([.. candidates.Except(stage.Sentinels)]);
        sampler.Use(stage.Sentinels);
        while (true)
        {
            DrawUntil(end, mostInfections);
            Cover(stage);
            if (!samples.IsFull || samples.Pool.Length <= smallestPool || !HasWorkToDraw(end))
            {
                return [.. coverage.Set];
            }

            samples.Narrow([.. coverage.ByPromise().Take(Math.Max(smallestPool, samples.Pool.Length / Narrowing))]);
        }
    }

    private bool HasWorkToDraw(long end) => Work + WorkPerEntry * samples.Entries < end;

    private void DrawUntil(long end, int mostInfections)
    {
        while (!samples.IsFull && HasWorkToDraw(end))
        {
            Cancellation.ThrowIfCancellationRequested();
            sampler.Draw(samples, mostInfections);
        }
    }

    private void Cover(Stage stage)
    {
        coverage.Restart();
        foreach (var node in stage.Holders)
        {
            coverage.Add(node);
        }

        coverage.Grow(stage.Places);
        var passes = 0;
        while (passes < stage.SwapPasses && coverage.Swap())
        {
            passes++;
        }
    }

    /// <param name="Sentinels">The nodes that stay.</param>
    /// <param name="Holders">The nodes that hold the other places at the start, if any do.</param>
    /// <param name="Places">The number of those places.</param>
    /// <param name="SwapPasses">The most passes over the pool in search of swaps.</param>
    private sealed record Stage(int[] Sentinels, int[] Holders, int Places, int SwapPasses);
}
