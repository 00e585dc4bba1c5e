using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>All that decides the simulated numbers of one epidemic.</summary>
internal sealed record Setup(Network Network, Epidemic Epidemic, SimulationOptions Options)
{
    public ReleaseRules Rules { get; init; } = ReleaseRules.Current;

    /// <summary>Whether infection lasts one step and every arc has the same chance p, as in the paper.</summary>
    public bool IsUniform => Epidemic.IsOneStep && !Network.IsWeighted;

    /// <summary>The size from which an outbreak is major: by default the least m with m³ ≥ N².</summary>
    public int MajorSize
    {
        get
        {
            var square = (long)Network.NodeCount * Network.NodeCount;
            var nearest = (long)Math.Round(Math.Cbrt(square));
            return Options.Major ?? (int)(nearest * nearest * nearest >= square ? nearest : nearest + 1);
        }
    }
}
