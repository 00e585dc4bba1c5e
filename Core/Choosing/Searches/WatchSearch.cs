using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Looks for the nodes that detect outbreaks after the fewest infections.</summary>
internal sealed class WatchSearch(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
    : CoverSearch(problem, random.For(0), new WatchSampler(problem, random.For(1)), cancellation);
