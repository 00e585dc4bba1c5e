using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The theory of SIR (Karrer and Newman 2010).</summary>
/// <remarks>
/// Each strongly connected component above its threshold has a giant. <see cref="CavityMessages"/> along the arcs give
/// the chance x of reaching a giant, and the mean size z with major outbreaks counted as 0. Against the arcs they give
/// the chance y of being reached from one. With G the size of the giant, from <see cref="GiantComponents"/>:
/// <code>major_i = x_i,   size_i = z_i + x_i (G + 1 − y_i)</code>
/// </remarks>
internal sealed class MessagePassing(Adjacency chances, CancellationToken cancellation)
{
    /// <summary>A λ this close to 1 is 1: it has ten digits, and so had the radius from which p was found.</summary>
    private const double Critical = 1e-9;

    /// <summary>A size may exceed the number of nodes by this share, for the solver's error, with no note.</summary>
    private const double SizeMargin = 1e-9;

    private const string NoMajorSize = "the size of a major outbreak was not found";

    private readonly StronglyConnectedComponents components = chances.Components(cancellation);

    private enum Phase
    {
        Below,
        AtThreshold,
        Above,
    }

    public static Prediction Solve(Network network, Epidemic epidemic, CancellationToken cancellation)
    {
        var values = epidemic.ValueOfEachArc(network);
        var arcs = new Adjacency(network.Offsets, network.Targets, values).WithoutZeros();
        var chances = arcs with { Values = Array.ConvertAll(arcs.Values!, epidemic.Time.Transmissibility) };
        var period = epidemic.IsOneStep ? null : InfectiousPeriod.Of(epidemic);
        var hazards = period is null ? [] : Array.ConvertAll(arcs.Values!, period.Hazard);
        var alongArcs = new CavityMessages(chances, period, hazards, cancellation);
        return new MessagePassing(chances, cancellation).Predict(alongArcs, network.IsDirected, epidemic.IsOneStep);
    }

    private Prediction Predict(CavityMessages alongArcs, bool isDirected, bool isOneStep)
    {
        var phases = new Phase[components.Count];
        foreach (var (nodes, arcs) in components.WithCycles(chances))
        {
            phases[components.ComponentOf[nodes[0]]] = PhaseOf(arcs, isDirected);
        }

        var hasGiant = Array.ConvertAll(phases, phase => phase == Phase.Above);
        var giants = hasGiant.Count(true);
        var forward = Pass(alongArcs, phases, isForward: true);

        // The arcs into a node have different sources, so they share no period. In undirected one-step SIR, y = x.
        var backward = giants == 0 || (isOneStep && !isDirected)
            ? forward
            : Pass(new CavityMessages(chances.Transposed(), null, [], cancellation), phases, isForward: false);
        var majorSizes = new GiantComponents(chances, components, hasGiant, cancellation)
            .Sizes(forward.Major, backward.Major);

        var sizes = new double[chances.Size];
        var empty = new List<(string Reason, string Columns)>();
        for (var node = 0; node < sizes.Length; node++)
        {
            var major = forward.Major[node];
            sizes[node] = forward.MinorSize[node] + (major == 0 ? 0 : major * majorSizes[node]);
            if (!double.IsFinite(sizes[node]))
            {
                var reason = forward.Reasons[components.ComponentOf[node]] ?? NoMajorSize;
                empty.Add((reason, double.IsNaN(major) ? "chance of a major outbreak or size" : "size"));
                sizes[node] = double.NaN;
            }
        }

        List<string> notes = [.. empty.CountBy(key => key).Select(n => PredictionBuilder.EmptyNote(Theory.Message, n))];
        var tooLarge = sizes.Count(size => size > chances.Size * (1 + SizeMargin));
        if (tooLarge > 0)
        {
            notes.Add(
                $"{Theory.Message.Subject()} gives a size above the number of nodes for {Wording.Nodes(tooLarge)}, "
                    + "since it counts a node once for each path to it. The values are written as they come."
            );
        }

        if (isDirected && giants > 1)
        {
            notes.Add(
                $"{Theory.Message.Subject()} finds {giants} parts of the network that can each sustain a major "
                    + "outbreak, so its size is rough for a node that leads to more than one."
            );
        }

        return new Prediction(Theory.Message, forward.Major, Vectors.Filled(sizes.Length, double.NaN), sizes, notes);
    }

    private Phase PhaseOf(Adjacency arcs, bool isDirected)
    {
        var radius = new NonBacktracking(arcs, isDirected, cancellation).With(chance => chance, target: 1);

        // A lone cycle of arcs with T = 1 has λ = 1 too, but no outbreak on it dies out.
        bool HasCertainCycle() =>
            new NonBacktracking(arcs.Keeping(arc => arcs.Value(arc) == 1), isDirected, cancellation).HasCycle;
        return radius.High < 1 - Critical ? Phase.Below
            : radius.High > 1 + Critical || HasCertainCycle() ? Phase.Above
            : Phase.AtThreshold;
    }

    /// <summary>Solves every component after those that its arcs lead to, whose empty cells it inherits.</summary>
    private PassResult Pass(CavityMessages messages, Phase[] phases, bool isForward)
    {
        var major = new double[chances.Size];
        var minorSize = new double[chances.Size];
        var reasons = new string?[components.Count];
        for (var turn = 0; turn < components.Count; turn++)
        {
            var component = isForward ? turn : components.Count - 1 - turn;
            var majorDownstream = 0.0;
            var hasGiant = phases[component] == Phase.Above;
            foreach (var node in components.Nodes(component))
            {
                foreach (var neighbour in messages.Neighbours(node))
                {
                    majorDownstream += major[neighbour];
                    reasons[component] ??= reasons[components.ComponentOf[neighbour]];
                }
            }

            var isMajorUnknown = double.IsNaN(majorDownstream);
            if (phases[component] == Phase.AtThreshold && majorDownstream == 0)
            {
                reasons[component] = "the mean size is infinite at its threshold";
            }
            else if (!isMajorUnknown && messages.Solve(components.Nodes(component), hasGiant) is { } residual)
            {
                reasons[component] = Solution.Unconverged(residual);
                isMajorUnknown = hasGiant || majorDownstream > 0;
            }

            foreach (var node in components.Nodes(component))
            {
                major[node] = isMajorUnknown ? double.NaN : messages.Major(node);
                minorSize[node] = reasons[component] is null ? messages.MinorSize(node) : double.NaN;
            }
        }

        return new(major, minorSize, reasons);
    }

    /// <summary>x and z by node, and by component the reason for an empty z.</summary>
    private sealed record PassResult(double[] Major, double[] MinorSize, string?[] Reasons);
}
