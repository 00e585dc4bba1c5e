namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius of a network's non-backtracking matrix, for any function of its weights.</summary>
/// <remarks>
/// That matrix is <see cref="NonBacktrackingMap"/>. Only the strongly connected components matter, less the trees that
/// hang from them. As for <see cref="SpectralRadius"/>, the radius has the same bits on every machine.
/// </remarks>
internal sealed class NonBacktracking(Adjacency weights, bool isDirected, CancellationToken cancellation)
{
    /// <summary>
    /// A rough radius has this error: as a share of its distance from a target that it is only compared with, or as a
    /// share of itself on a wide lattice, where more digits would take too long.
    /// </summary>
    private const double Rough = 1e-3;

    /// <summary>Steps of power iteration between checks, each of which costs one more product.</summary>
    private const int StepsPerCheck = 6;

    /// <summary>Power iteration gets a quick try before elimination, and a long one if that is too dear.</summary>
    private static readonly WorkLimit QuickIteration = new(Visits: 1e8, LeastSteps: 60, MostSteps: 600);
    private static readonly WorkLimit LongIteration = new(Visits: 4e8, LeastSteps: 120, MostSteps: 20_000);

    private readonly List<(Adjacency Weights, Lazy<int[]> Reverses)> components =
    [
        .. from piece in isDirected ? Split(weights, cancellation) : [weights]
        from component in Split(WithoutTrees(piece), cancellation)
        select (component, new Lazy<int[]>(component.Reverses)),
    ];

    /// <summary>Whether some cycle has three nodes or more. Otherwise the radius is 0.</summary>
    public bool HasCycle => components.Count > 0;

    /// <summary>The radius with 1 on every arc.</summary>
    public Radius Unweighted() => Largest(_ => null, target: null);

    /// <summary>The radius with a function of its weight on each arc. Far from a target, it has fewer digits.</summary>
    public Radius With(Func<double, double> entry, double? target = null) =>
        Largest(arcs => arcs.Values?.Select(entry).ToArray() ?? Vectors.Filled(arcs.Targets.Length, entry(1)), target);

    private static IEnumerable<Adjacency> Split(Adjacency matrix, CancellationToken cancellation) =>
        matrix.Components(cancellation).WithCycles(matrix).Select(component => component.Matrix);

    // Removes leaves until none is left. A leaf has one arc in and one out, both with the same neighbour, its stem.
    private static Adjacency WithoutTrees(Adjacency matrix)
    {
        var entering = new int[matrix.Size];
        int[] leaving = [.. Enumerable.Range(0, matrix.Size).Select(matrix.Degree)];
        var isGone = new bool[matrix.Size];
        foreach (var target in matrix.Targets)
        {
            entering[target]++;
        }

        for (var start = 0; start < matrix.Size; start++)
        {
            for (var node = start; !isGone[node] && entering[node] == 1 && leaving[node] == 1;)
            {
                var stem = matrix.Targets[Array.FindIndex(matrix.Targets, matrix.Offsets[node], next => !isGone[next])];
                if (matrix.Neighbours(stem).BinarySearch(node) < 0)
                {
                    break;
                }

                isGone[node] = true;
                entering[stem]--;
                leaving[stem]--;
                node = stem;
            }
        }

        // With no arc into it, a removed node is on no cycle, so its own arcs can stay.
        return isGone.Contains(true) ? matrix.Keeping(arc => !isGone[matrix.Targets[arc]]) : matrix;
    }

    private Radius Largest(Func<Adjacency, double[]?> entries, double? target)
    {
        var largest = Radius.Exactly(0);
        foreach (var (component, reverses) in components)
        {
            // The radius is at most the largest entry times the most arcs by which a walk can go on.
            var matrix = component with { Values = entries(component) };
            var most = matrix.Values?.Max() ?? 1;
            if (most * (matrix.MaxDegree - (isDirected ? 0 : 1)) > largest.Low)
            {
                // A power of 2 as the unit keeps tiny entries from underflowing, and rounds nothing.
                var unit = Math.ScaleB(1, Math.ILogB(most));
                matrix = matrix with { Values = matrix.Values?.Select(value => value / unit).ToArray() };
                largest = Radius.Larger(largest, OfComponent(matrix, reverses, target / unit).Times(unit));
            }
        }

        return largest;
    }

    private Radius OfComponent(Adjacency matrix, Lazy<int[]> reverses, double? target)
    {
        bool IsKnown(Radius radius, double tolerance) =>
            radius.Error <= tolerance || radius.High - radius.Low <= Rough * Math.Abs((radius.Value - target) ?? 0);

        var map = new Lazy<NonBacktrackingMap>(() => new(matrix, reverses.Value));
        var iteration = new Lazy<PerronIteration>(() => new(matrix.Targets.Length, map.Value.Multiply));

        // Arcs that lead to no leading cycle keep the lower bound low. So the value is the mean ratio, and it is taken
        // to be no further from the true radius than from the upper bound.
        Radius Iterate(WorkLimit limit)
        {
            var ones = Vectors.Filled(matrix.Targets.Length, 1);
            for (var steps = limit.Steps(matrix); ; steps -= StepsPerCheck)
            {
                iteration.Value.Converge(StepsPerCheck, cancellation);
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
        var quick = isPlain ? new IharaBass(matrix, cancellation).Eigenvalue() : Iterate(QuickIteration);
        if (IsKnown(quick, Radius.UsualError))
        {
            return quick;
        }

        // Slow convergence suggests a thin network, whose matrix is small enough to store and to eliminate.
        var isThin =
            Elimination.IfCheap(matrix, isDirected ? matrix.Transposed() : matrix, cancellation) is not null
            && map.Value.IsSmall;
        var slow =
            isThin ? SpectralRadius.Of(map.Value.Stored(), isDirected: true, cancellation)
            : isPlain && quick.Error < Rough ? quick
            : Iterate(LongIteration);
        return slow.Error < quick.Error ? slow : quick;
    }
}
