using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sir;

/// <summary>Draws the live edges: the arcs along which each node would transmit, if it were ever infected.</summary>
/// <remarks>
/// A node draws its infectious period τ, and then walks its line of <see cref="HazardLines"/> with gaps shortened τ
/// times. With one-step infection on an undirected network, an outbreak tries each edge one way at most, so one draw
/// serves both ways, and only the arc from the lower node is listed.
/// </remarks>
internal sealed unsafe class LiveEdgeSample
{
    private static readonly LruCache<bool, Network> Halves = new(kept: 1);
    private static readonly LruCache<bool, int[]> Sources = new(kept: 1);

    private readonly Setup setup;
    private readonly Network sampled;
    private readonly Exponentials waits = new();
    private readonly GapStream? gaps;
    private readonly double recoveryHazard;
    private readonly bool isContinuous;
    private HazardLines? sampledLines;
    private HazardLines? wholeLines;
    private (int From, int To)[] arcs = new (int, int)[1024];
    private int count;

    public LiveEdgeSample(Setup setup)
    {
        var network = setup.Network;
        var epidemic = setup.Epidemic;
        this.setup = setup;
        AreTwoWay = epidemic.IsOneStep && !network.IsDirected;
        sampled = AreTwoWay
            ? Halves.Get(network, true, () => Subnetwork.Of(network, isDirected: true, (from, to) => to > from))
            : network;
        gaps = setup.IsUniform ? new GapStream(Math.Min(1, epidemic.P)) : null;
        recoveryHazard = epidemic.Recovery < 1 ? PortableMath.Hazard(epidemic.Recovery) : double.PositiveInfinity;
        isContinuous = epidemic.Continuous;
    }

    public bool AreTwoWay { get; }

    /// <summary>Whether a sample visits every node, and not just the live edges.</summary>
    public bool VisitsAllNodes => gaps is null;

    public void Restart(SplitMix stream)
    {
        waits.Restart(ref stream);
        gaps?.Restart(ref stream);
    }

    /// <summary>One sample for all nodes, in the order of the arcs' sources. It lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<(int From, int To)> OfAll()
    {
        count = 0;
        if (gaps is null)
        {
            var lines = sampledLines ??= HazardLines.Of(setup with { Network = sampled });
            for (var node = 0; node < lines.Lines.Length; node++)
            {
                Walk(node, lines);
            }

            return arcs.AsSpan(0, count);
        }

        var targets = sampled.Targets;
        var sources = Sources.Get(sampled, true, ListSources);
        for (long arc = setup.Epidemic.P > 0 ? -1 : targets.Length; arc < targets.Length;)
        {
            var gap = gaps.Next();
            arc += gap;
            if (gap == GapStream.Longest)
            {
                // The longest gap stands for any longer one too, so its last trial is no success and is drawn again.
                arc--;
            }
            else if (arc < targets.Length)
            {
                Add(sources[arc], targets[arc]);
            }
        }

        return arcs.AsSpan(0, count);
    }

    /// <summary>All that one node would infect. It lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int From, int To)> Of(int node)
    {
        count = 0;
        Walk(node, wholeLines ??= HazardLines.Of(setup));
        return arcs.AsSpan(0, count);
    }

    private int[] ListSources()
    {
        var sources = new int[sampled.Targets.Length];
        for (var node = 0; node < sampled.NodeCount; node++)
        {
            sources.AsSpan(sampled.Offsets[node], sampled.Degree(node)).Fill(node);
        }

        return sources;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(int node, HazardLines lines)
    {
        var line = lines.Lines[node];
        var period =
            isContinuous ? waits.Next()
            : double.IsFinite(recoveryHazard) ? Math.Floor(waits.Next() / recoveryHazard) + 1
            : 1;
        var gap = waits.Next();
        if (gap >= line.Length * period)
        {
            return;
        }

        fixed (HazardLines.Arc* all = lines.Arcs)
        {
            for (var place = gap / period; place < line.Length;)
            {
                var arc = HazardLines.Find(all + all[line.Bucket(place)].BucketStart, place);
                Add(node, arc->Target);
                place = arc->End + waits.Next() / period;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int from, int to)
    {
        if (count == arcs.Length)
        {
            Array.Resize(ref arcs, (int)Math.Min(2L * count, Array.MaxLength));
        }

        arcs[count++] = (from, to);
    }
}
