using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The theory of SIR (Karrer and Newman 2010), on each strongly connected part, downstream first.</summary>
/// <remarks>
/// Messages along the arcs give the chance of reaching a giant, and the size of the outbreaks that do not. Messages
/// against the arcs give the chance of being reached from one, and so the size of the outbreaks that do.
/// </remarks>
internal sealed class MessagePassing
{
    /// <summary>Closer to 1 than this, a part's λ is 1: the radius has ten digits, and p was found from another.</summary>
    private const double Critical = 1e-9;

    private readonly StronglyConnectedComponents parts;
    private readonly Phase[] phases;
    private readonly CancellationToken cancellation;

    private MessagePassing(Adjacency chances, bool isDirected, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        parts = new StronglyConnectedComponents(chances.Offsets, chances.Targets, cancellation);
        phases = new Phase[parts.Count];
        foreach (var (nodes, part) in parts.WithCycles(chances))
        {
            phases[parts.PartOf[nodes[0]]] = PhaseOf(part, isDirected);
        }
    }

    private enum Phase
    {
        Below,
        AtThreshold,
        Above,
    }

    public static Prediction Solve(Network network, Epidemic epidemic, CancellationToken cancellation)
    {
        var values = epidemic.ArcValues(network) ?? Vectors.Filled(network.Targets.Length, epidemic.ValueOfWeight()(1));
        var arcs = new Adjacency(network.Offsets, network.Targets, values).Keeping(arc => values[arc] > 0);
        var chances = new Adjacency(
            arcs.Offsets,
            arcs.Targets,
            Array.ConvertAll(arcs.Values!, epidemic.LifetimeChance)
        );
        var solver = new MessagePassing(chances, network.IsDirected, cancellation);
        var law = epidemic.IsOneStep ? null : new InfectiousPeriod(epidemic);
        var forward = solver.Pass(
            chances,
            law is null ? null : (law, Array.ConvertAll(arcs.Values!, law.Hazard)),
            isForward: true
        );

        // The arcs into a node have different sources, so they share no period.
        var isSymmetric = epidemic.IsOneStep && !network.IsDirected;
        var backward =
            isSymmetric || !solver.phases.Contains(Phase.Above)
                ? forward
                : solver.Pass(chances.Transposed(), null, isForward: false);
        var giants = new GiantComponents(chances, solver.parts, part => solver.phases[part] == Phase.Above, cancellation);
        var majorSizes = giants.Sizes(forward.Major, backward.Major);

        var sizes = new double[network.NodeCount];
        var empty = new List<(string Columns, string Reason)>();
        for (var node = 0; node < sizes.Length; node++)
        {
            var major = forward.Major[node];
            sizes[node] = forward.MinorSize[node] + (major == 0 ? 0 : major * majorSizes[node]);
            if (!double.IsFinite(sizes[node]))
            {
                var reason = forward.Reasons[solver.parts.PartOf[node]] ?? "the size of a major outbreak was not found";
                empty.Add((double.IsNaN(major) ? "major and size" : "size", reason));
                sizes[node] = double.NaN;
            }
        }

        var notes = empty
            .CountBy(cell => cell)
            .Select(group =>
                $"message leaves {group.Key.Columns} empty for {Wording.Nodes(group.Value)}: {group.Key.Reason}."
            )
            .ToList();
        if (sizes.Index().Count(node => node.Item > network.NodeCount * (1 + 1e-9)) is > 0 and var tooLarge)
        {
            notes.Add(
                $"message gives a size above the number of nodes for {Wording.Nodes(tooLarge)}, since it counts a "
                    + "node once for each path to it; the values are written as they come."
            );
        }

        if (network.IsDirected && solver.phases.Count(phase => phase == Phase.Above) is > 1 and var count)
        {
            notes.Add(
                $"message finds {count} strongly connected parts above their thresholds; "
                    + "the size is rough for a node that leads to more than one."
            );
        }

        return new Prediction(Theory.Message, forward.Major, Vectors.Filled(sizes.Length, double.NaN), sizes, notes);
    }

    private Phase PhaseOf(Adjacency part, bool isDirected)
    {
        var radius = new NonBacktracking(part, isDirected, cancellation).With(chance => chance, target: 1);

        // A lone cycle of certain arcs has λ = 1 too, but no outbreak on it dies out.
        bool HasCertainCycle() =>
            new NonBacktracking(part.Keeping(arc => part.Value(arc) == 1), isDirected, cancellation).HasCycle;
        return radius.High < 1 - Critical ? Phase.Below
            : radius.High > 1 + Critical || HasCertainCycle() ? Phase.Above
            : Phase.AtThreshold;
    }

    /// <summary>Solves every part after those that its arcs lead to, whose empty cells it inherits.</summary>
    private (double[] Major, double[] MinorSize, string?[] Reasons) Pass(
        Adjacency arcs,
        (InfectiousPeriod, double[])? period,
        bool isForward
    )
    {
        var cavities = new Cavities(arcs, period);
        var major = new double[arcs.Size];
        var minorSize = new double[arcs.Size];
        var reasons = new string?[parts.Count];
        for (var turn = 0; turn < parts.Count; turn++)
        {
            var part = isForward ? turn : parts.Count - 1 - turn;
            var inflow = 0.0;
            var hasGiant = phases[part] == Phase.Above;
            foreach (var node in parts.Nodes(part))
            {
                foreach (var neighbour in arcs.Neighbours(node))
                {
                    inflow += major[neighbour];
                    reasons[part] ??= reasons[parts.PartOf[neighbour]];
                }
            }

            var isMajorLost = double.IsNaN(inflow);
            if (phases[part] == Phase.AtThreshold && inflow == 0)
            {
                reasons[part] = "the mean size diverges at the threshold, λ = 1";
            }
            else if (!isMajorLost && cavities.Solve(parts.Nodes(part), hasGiant, cancellation) is { } residual)
            {
                reasons[part] = Solution.Unconverged(residual);
                isMajorLost = hasGiant || inflow > 0;
            }

            foreach (var node in parts.Nodes(part))
            {
                major[node] = isMajorLost ? double.NaN : cavities.Major(node);
                minorSize[node] = reasons[part] is null ? cavities.MinorSize(node) : double.NaN;
            }
        }

        return (major, minorSize, reasons);
    }
}
