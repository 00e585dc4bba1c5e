using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Looks for the seed nodes that cause the most infections together.</summary>
internal sealed class SpreadSearch(ChoiceProblem problem, SplitMix random, CancellationToken cancellation)
    : CoverSearch(problem, random.For(0), SamplerFor(problem, random.For(1)), cancellation)
{
    public static Sampler SamplerFor(ChoiceProblem problem, SplitMix random) =>
        problem.Epidemic switch
        {
            { Model: Model.Sir } => new ReverseReachSampler(problem, random),
            { Continuous: true } => new ContinuousDualSampler(problem, random),
            _ => new DiscreteDualSampler(problem, random),
        };
}
