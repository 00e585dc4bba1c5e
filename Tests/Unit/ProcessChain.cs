using System.Numerics;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit;

/// <summary>Any SIS process as a Markov chain on all sets of infected nodes. It shares no code with the kernels.</summary>
internal sealed class ProcessChain
{
    private readonly double[] finite;
    private readonly double[] durations;
    private readonly double[] infections;

    public ProcessChain(Network network, Epidemic epidemic, int cutOff, int immune = 0)
    {
        var (nodes, states) = (network.NodeCount, 1 << network.NodeCount);
        var values = new double[nodes, nodes];
        for (var node = 0; node < nodes; node++)
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                var weight = (immune >> network.Targets[arc] & 1) == 1 ? 0 : network.Weights?[arc] ?? 1;
                var isLinear = epidemic.Continuous || epidemic.Transmission == Transmission.Linear;
                values[node, network.Targets[arc]] = isLinear
                    ? epidemic.P * weight
                    : 1 - Math.Pow(1 - epidemic.P, weight);
            }
        }

        // Over a span of time: the chance of each move, and that chance times the infections and the time alive on the way.
        var tick = Math.ScaleB(1, -48);
        var span = epidemic.Continuous ? Instant(values, tick) : Step(values, epidemic);
        for (var doubling = 0; epidemic.Continuous && doubling < 48; doubling++)
        {
            span = Then(span, span);
        }

        var whole = span;
        for (var step = 1; step < cutOff; step++)
        {
            whole = Then(whole, span);
        }

        double[] Ended(double[,] matrix) => [.. Enumerable.Range(0, states).Select(state => matrix[state, 0])];
        (finite, infections, durations) = (Ended(whole.Change), Ended(whole.Infections), Ended(whole.Time));
    }

    public double B(int seed) => From(1 << seed).B;

    public double Duration(int seed) => From(1 << seed).Duration;

    public double Size(int seed) => From(1 << seed).Size;

    /// <summary>For outbreaks that start with the nodes of a mask infected.</summary>
    public (double B, double Duration, double Size) From(int state) =>
        (finite[state], durations[state] / finite[state], int.PopCount(state) + infections[state] / finite[state]);

    private static Span Step(double[,] chances, Epidemic epidemic)
    {
        var nodes = chances.GetLength(0);
        var span = new Span(1 << nodes);
        for (var state = 1; state < 1 << nodes; state++)
        {
            for (var after = 0; after < 1 << nodes; after++)
            {
                var (chance, fresh) = (1.0, 0.0);
                for (var node = 0; node < nodes; node++)
                {
                    var hit =
                        1 - Members(state).Aggregate(1.0, (spared, source) => spared * (1 - chances[source, node]));
                    var (anew, stays) =
                        (state >> node & 1) == 0
                            ? (hit, 0)
                            : (epidemic.BackToBack ? epidemic.Recovery * hit : 0, 1 - epidemic.Recovery);
                    var isInfected = (after >> node & 1) == 1;
                    chance *= isInfected ? anew + stays : 1 - anew - stays;
                    fresh += isInfected && anew > 0 ? anew / (anew + stays) : 0;
                }

                span.Change[state, after] = chance - (state == after ? 1 : 0);
                (span.Infections[state, after], span.Time[state, after]) = (chance * fresh, chance);
            }
        }

        return span;
    }

    private static Span Instant(double[,] rates, double time)
    {
        var nodes = rates.GetLength(0);
        var span = new Span(1 << nodes);
        for (var state = 1; state < 1 << nodes; state++)
        {
            span.Time[state, state] = time;
            for (var node = 0; node < nodes; node++)
            {
                var recovers = (state >> node & 1) == 1;
                var chance = time * (recovers ? 1 : Members(state).Sum(source => rates[source, node]));
                span.Change[state, state ^ 1 << node] = chance;
                span.Change[state, state] -= chance;
                span.Infections[state, state ^ 1 << node] = recovers ? 0 : chance;
            }
        }

        return span;
    }

    private static Span Then(Span first, Span second)
    {
        var states = first.Change.GetLength(0);
        var both = new Span(states);
        for (var from = 0; from < states; from++)
        {
            for (var to = 0; to < states; to++)
            {
                var change = first.Change[from, to] + second.Change[from, to];
                var (infections, time) = (
                    first.Infections[from, to] + second.Infections[from, to],
                    first.Time[from, to] + second.Time[from, to]
                );
                for (var via = 0; via < states; via++)
                {
                    var (before, after) = (first.Change[from, via], second.Change[via, to]);
                    change += before * after;
                    infections += first.Infections[from, via] * after + before * second.Infections[via, to];
                    time += first.Time[from, via] * after + before * second.Time[via, to];
                }

                (both.Change[from, to], both.Infections[from, to], both.Time[from, to]) = (change, infections, time);
            }
        }

        return both;
    }

    private static IEnumerable<int> Members(int state) =>
        Enumerable.Range(0, BitOperations.Log2((uint)state) + 1).Where(node => (state >> node & 1) == 1);

    /// <summary>The chances are kept less the identity, which keeps the digits of a very short time.</summary>
    private sealed class Span(int states)
    {
        public double[,] Change { get; } = new double[states, states];

        public double[,] Infections { get; } = new double[states, states];

        public double[,] Time { get; } = new double[states, states];
    }
}
