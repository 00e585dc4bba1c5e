namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius of a network's non-backtracking matrix, for any function of its weights.</summary>
/// <remarks>
/// Only the strongly connected parts matter, less the trees that hang from them. As for <see cref="SpectralRadius"/>,
/// limits count work and all arithmetic is correctly rounded, so the radius has the same bits on every machine.
/// </remarks>
internal sealed class NonBacktracking
{
    /// <summary>A radius that is only compared with a target is needed to this share of its distance from it.</summary>
    private const double Rough = 1e-3;

    private const int Stride = 6;

    private readonly List<(Adjacency Weights, Lazy<int[]> Reverses)> parts;
    private readonly bool isDirected;
    private readonly CancellationToken cancellation;

    public NonBacktracking(Adjacency weights, bool isDirected, CancellationToken cancellation)
    {
        this.isDirected = isDirected;
        this.cancellation = cancellation;
        IEnumerable<Adjacency> Split(Adjacency whole) =>
            new StronglyConnectedComponents(whole.Offsets, whole.Targets, cancellation).WithCycles(whole).Select(part => part.Matrix);
        var cores = isDirected ? Split(weights).Select(WithoutTrees) : [WithoutTrees(weights)];
        parts = [.. cores.SelectMany(Split).Select(part => (part, new Lazy<int[]>(part.Reverses)))];
    }

    /// <summary>Whether some cycle has three nodes or more. Otherwise the radius is 0.</summary>
    public bool HasCycle => parts.Count > 0;

    /// <summary>The radius with 1 on every arc.</summary>
    public Radius Unweighted() =>
        Largest(
            weights => new Adjacency(weights.Offsets, weights.Targets),
            target: null
        );

    /// <summary>The radius with a function of its weight on each arc. Far from a target, it has fewer digits.</summary>
    public Radius With(Func<double, double> entry, double? target = null) =>
        Largest(
            part => new Adjacency(
                part.Offsets,
                part.Targets,
                part.Values is null ? Vectors.Filled(part.Targets.Length, entry(1)) : [.. part.Values.Select(entry)]
            ),
            target
        );

    // In a strongly connected part, a leaf has one arc in and one out, both with the same neighbour.
    private static Adjacency WithoutTrees(Adjacency matrix)
    {
        var entering = new int[matrix.Size];
        var leaving = new int[matrix.Size];
        var isGone = new bool[matrix.Size];
        foreach (var target in matrix.Targets)
        {
            entering[target]++;
        }

        for (var node = 0; node < matrix.Size; node++)
        {
            leaving[node] = matrix.Degree(node);
        }

        for (var start = 0; start < matrix.Size; start++)
        {
            for (var node = start; entering[node] == 1 && leaving[node] == 1;)
            {
                var arc = matrix.Offsets[node];
                while (isGone[matrix.Targets[arc]])
                {
                    arc++;
                }

                var stem = matrix.Targets[arc];
                if (matrix.Neighbours(stem).BinarySearch(node) < 0)
                {
                    break;
                }

                isGone[node] = true;
                entering[node] = 0;
                leaving[node] = 0;
                entering[stem]--;
                leaving[stem]--;
                node = stem;
            }
        }

        // With no arc into it, a node is a part of its own.
        return isGone.Contains(true) ? matrix.Keeping(arc => !isGone[matrix.Targets[arc]]) : matrix;
    }

    private Radius Largest(Func<Adjacency, Adjacency> entries, double? target)
    {
        var largest = Radius.Exactly(0);
        foreach (var (weights, reverses) in parts)
        {
            var matrix = entries(weights);
            var most = matrix.Values?.Max() ?? 1;
            if (most * (matrix.MaxDegree - (isDirected ? 0 : 1)) > largest.Low)
            {
                // A power of 2 as the unit keeps tiny entries from underflowing, and rounds nothing.
                var unit = Math.ScaleB(1, Math.ILogB(most));
                for (var arc = 0; arc < matrix.Values?.Length; arc++)
                {
                    matrix.Values[arc] /= unit;
                }

                largest = Radius.Larger(largest, OfPart(matrix, reverses, target / unit).Times(unit));
            }
        }

        return largest;
    }

    private Radius OfPart(Adjacency matrix, Lazy<int[]> reverses, double? target)
    {
        bool IsKnown(Radius radius, double tolerance) =>
            radius.Error <= tolerance || radius.High - radius.Low <= Rough * Math.Abs(radius.Value - target ?? 0);

        var map = new Lazy<NonBacktrackingMap>(() => new(matrix, reverses.Value));
        var iteration = new Lazy<PerronIteration>(() => new(matrix.Targets.Length, map.Value.Multiply));

        // Some arcs may lead to no leading cycle, and then the least ratio stays low. The mean ratio does not.
        Radius Iterate(int steps)
        {
            for (var ones = Vectors.Filled(matrix.Targets.Length, 1); ; steps -= Stride)
            {
                iteration.Value.Converge(Stride, cancellation);
                var (_, low, high) = iteration.Value.Bounds;
                var value = Math.Min(high, Math.Max(low, iteration.Value.MeanRatio(ones)));
                var radius = new Radius(value, Math.Min(value, Math.Max(low, 2 * value - high)), high);
                if (steps <= 0 || IsKnown(radius, PerronIteration.Tolerance))
                {
                    return radius;
                }
            }
        }

        var isPlain = !isDirected && matrix.Values is null;
        var quick = isPlain
            ? IharaBass.RadiusOf(matrix, cancellation)
            : Iterate(Math.Min(600, SpectralRadius.Steps(matrix, 1e8, 60)));
        if (IsKnown(quick, Radius.UsualError))
        {
            return quick;
        }

        // Slow convergence suggests a thin network, whose matrix is small enough to store and to eliminate.
        var isThin =
            Elimination.IfCheap(matrix, isDirected ? matrix.Transposed() : matrix, cancellation) is not null
            && map.Value.Entries <= 2_000_000 + 4L * matrix.Targets.Length;
        var slow =
            isThin ? SpectralRadius.Of(map.Value.Stored(), isDirected: true, cancellation)
            : isPlain && quick.Error < Rough ? quick
            : Iterate(Math.Min(20_000, SpectralRadius.Steps(matrix, 4e8, 120)));
        return slow.Error < quick.Error ? slow : quick;
    }
}
