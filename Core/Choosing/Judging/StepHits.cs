using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Draws the arcs along which some infected nodes transmit in one step.</summary>
/// <remarks>
/// Each node walks along its arcs from one hit to the next. All nodes draw their first hit, then those that had one
/// draw their second, and so on. The loops are short and have no branch that depends on chance, so the processor
/// works on many nodes at once.
/// </remarks>
internal abstract class StepHits
{
    private Hit[] hits = [];

    public static StepHits For(Setup setup, Exponentials waits) =>
        setup.Network.IsWeighted
            ? new WeightedStepHits(HazardLines.Of(setup), waits)
            : new UniformStepHits(setup, waits);

    /// <summary>The hits of one step. They last until the next call.</summary>
    public abstract ReadOnlySpan<Hit> Draw(ReadOnlySpan<int> infected);

    /// <summary>The list of hits, with room for at least so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Hit[] WithRoomFor(int count)
    {
        if (count > hits.Length)
        {
            Array.Resize(ref hits, (int)Math.Min(2L * count, Array.MaxLength));
        }

        return hits;
    }

    public struct Hit
    {
        public int Source;
        public int Target;
    }
}
