using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>The exact means of what is measured of one set.</summary>
internal readonly record struct Exact(double Infections, double EndemicOrMajor, double Detected, double Time)
{
    /// <summary>This plus a multiple of another.</summary>
    public Exact Plus(double factor, Exact other) =>
        new(
            Infections + factor * other.Infections,
            EndemicOrMajor + factor * other.EndemicOrMajor,
            Detected + factor * other.Detected,
            Time + factor * other.Time
        );
}

/// <summary>
/// Any process with a set that is protected, watched or seeded, as a Markov chain on the masks of the infected and the
/// recovered nodes. It shares no code with the simulator, and takes up to 64 nodes if few states can be reached.
/// </summary>
/// <remarks>
/// The value V of a state is what is still to come from it. With the chance or rate c of each move, and the infections
/// n that the move brings:
/// <code>
/// SIS in steps:     V_t = one step + Σ c (n + V_{t−1}),    from the cut-off backwards
/// Continuous SIS:   dV/dt = one unit + Σ c (n + V' − V)
/// SIR:              V = (one step or unit + Σ c (n + V')) / Σ c,   over the moves that change the state
/// </code>
/// </remarks>
internal sealed class ChoiceChain
{
    /// <summary>In a step of integration no state has more than one event, so further terms are below 10⁻¹⁰.</summary>
    private const int TaylorTerms = 17;

    private static readonly Exact UnitOfTime = new(0, 0, 0, 1);

    private readonly Network network;
    private readonly Epidemic epidemic;
    private readonly double[][] arcsInto;
    private readonly long immune;
    private readonly long watched;
    private readonly int majorSize;
    private readonly Dictionary<State, Exact> sirValues = [];

    private ChoiceChain(Network network, Epidemic epidemic, ChoiceOptions options, long set)
    {
        this.network = network;
        this.epidemic = epidemic;
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        double[] Into(int node) => Array.ConvertAll(nodes, source => ArcValue(network, epidemic, source, node));
        arcsInto = Array.ConvertAll(nodes, Into);
        immune = options.Goal == Goal.Protect ? set : 0;
        watched = options.Goal == Goal.Watch ? set : 0;
        majorSize = options.Major ?? (int)Math.Ceiling(Math.Cbrt(network.NodeCount * network.NodeCount) - 1e-9);
    }

    /// <summary>For SIS the options must give the cut-off.</summary>
    public static Exact Of(Network network, Epidemic epidemic, ChoiceOptions options, IEnumerable<int> set)
    {
        var mask = set.Sum(node => 1L << node);
        var chain = new ChoiceChain(network, epidemic, options, mask);
        var seeds = options.Goal == Goal.Spread ? [mask] : Enumerable.Range(0, network.NodeCount).Select(Bit);
        List<Move> starts = [.. seeds.Select(chain.Start)];
        var valueOf =
            epidemic.Model == Model.Sir ? chain.SirValue
            : chain.SisValues(starts.Select(start => start.To), options.MaxSteps!.Value);
        return starts.Aggregate(
            default(Exact),
            (sum, start) => sum.Plus(1.0 / starts.Count, Gain(start).Plus(1, valueOf(start.To)))
        );
    }

    /// <summary>The chance in a step, or the rate, of the arc from one node to another.</summary>
    public static double ArcValue(Network network, Epidemic epidemic, int from, int to)
    {
        var weight = network.Weight(from, to);
        var isLinear = epidemic.Continuous || epidemic.Transmission == Transmission.Linear;
        return isLinear ? epidemic.P * weight : 1 - Math.Pow(1 - epidemic.P, weight);
    }

    private static long Bit(int node) => 1L << node;

    private static Exact Gain(Move move) => new(move.Infections, 0, move.Detects ? 1 : 0, 0);

    private Move Start(long seeds) =>
        Checked(default, new State(seeds & ~immune, 0), 1, long.PopCount(seeds & ~immune));

    /// <summary>A move that infects a watched node ends the outbreak instead, and counts no infection.</summary>
    private Move Checked(State from, State to, double weight, double infections) =>
        (to.Infected & watched) == 0
            ? new Move(to, weight, infections, Detects: false)
            : new Move(Recover(from, from.Infected), weight, 0, Detects: true);

    private State Recover(State state, long nodes) =>
        new(state.Infected & ~nodes, epidemic.Model == Model.Sir ? state.Recovered | nodes : 0);

    private Exact SirValue(State state)
    {
        if (state.Infected == 0)
        {
            return new Exact(0, long.PopCount(state.Recovered) >= majorSize ? 1 : 0, 0, 0);
        }

        if (!sirValues.TryGetValue(state, out var value))
        {
            var moves = Moves(state).FindAll(move => move.To != state);
            var sum = moves.Aggregate(
                UnitOfTime,
                (total, move) => total.Plus(move.Weight, Gain(move).Plus(1, SirValue(move.To)))
            );
            value = default(Exact).Plus(1 / moves.Sum(move => move.Weight), sum);
            sirValues[state] = value;
        }

        return value;
    }

    private Func<State, Exact> SisValues(IEnumerable<State> starts, int cutOff)
    {
        var places = new Dictionary<State, int>();
        var states = new List<State>();
        int PlaceOf(State state)
        {
            if (places.TryAdd(state, states.Count))
            {
                states.Add(state);
            }

            return places[state];
        }

        starts.ToList().ForEach(start => PlaceOf(start));
        var rows = new List<Row>();
        while (rows.Count < states.Count)
        {
            var state = states[rows.Count];
            var isOver = state.Infected == 0;
            var moves = isOver ? [] : Moves(state);
            var gain = moves.Aggregate(isOver ? default : UnitOfTime, (sum, move) => sum.Plus(move.Weight, Gain(move)));
            var goesOn = moves.Where(move => move.Detects || move.To.Infected != 0).Sum(move => move.Weight);
            rows.Add(new Row(isOver, gain, goesOn, [.. moves.Select(move => (PlaceOf(move.To), move.Weight))]));
        }

        var values = epidemic.Continuous ? Integrate([.. rows], cutOff) : StepBack([.. rows], cutOff);
        return state => values[places[state]];
    }

    // An infection that the last step causes begins after the cut-off. It is neither counted nor detected.
    private static Exact[] StepBack(Row[] rows, int cutOff)
    {
        var values = Array.ConvertAll(rows, row => new Exact(0, row.ChanceToGoOn, 0, row.IsOver ? 0 : 1));
        for (var step = 1; step < cutOff; step++)
        {
            var later = values;
            values = Array.ConvertAll(rows, row => row.Gain.Plus(1, row.Times(later)));
        }

        return values;
    }

    private static Exact[] Integrate(Row[] rows, int cutOff)
    {
        var rates = Array.ConvertAll(rows, row => row.Moves.Sum(move => move.Weight));
        var steps = (int)Math.Ceiling(cutOff * rates.Max());
        var values = Array.ConvertAll(rows, row => new Exact(0, row.IsOver ? 0 : 1, 0, 0));
        for (var step = 0; step < steps; step++)
        {
            var term = values[..];
            for (var order = 1; order <= TaylorTerms; order++)
            {
                var previous = term[..];
                for (var place = 0; place < rows.Length; place++)
                {
                    var slope = rows[place].Times(previous).Plus(-rates[place], previous[place]);
                    slope = slope.Plus(order == 1 ? 1 : 0, rows[place].Gain);
                    term[place] = default(Exact).Plus((double)cutOff / steps / order, slope);
                    values[place] = values[place].Plus(1, term[place]);
                }
            }
        }

        return values;
    }

    private List<Move> Moves(State state)
    {
        var nodes = Enumerable.Range(0, network.NodeCount).Where(node => ((immune | state.Recovered) & Bit(node)) == 0);
        var moves = epidemic.Continuous
            ? nodes.Select(node => Event(state, node))
            : nodes.Aggregate((List<Move>)[new(state, 1, 0, false)], (soFar, node) => Step(state, node, soFar));
        var possible = moves.Where(move => move.Weight > 0);
        return [.. possible.Select(move => Checked(state, move.To, move.Weight, move.Infections))];
    }

    private Move Event(State state, int node) =>
        (state.Infected & Bit(node)) != 0
            ? new Move(Recover(state, Bit(node)), 1, 0, false)
            : new Move(state with { Infected = state.Infected | Bit(node) }, ArcsInto(node, state).Sum(), 1, false);

    /// <summary>Splits each move by whether one more node is infected in the next step.</summary>
    private List<Move> Step(State state, int node, List<Move> moves)
    {
        var hit = 1 - ArcsInto(node, state).Aggregate(1.0, (spared, chance) => spared * (1 - chance));
        var isInfected = (state.Infected & Bit(node)) != 0;
        var stays = isInfected ? 1 - epidemic.Recovery : 0;
        var anew = !isInfected ? hit : epidemic.BackToBack ? epidemic.Recovery * hit : 0;
        var ill = stays + anew;
        if (ill == 0 && !isInfected)
        {
            return moves;
        }

        List<Move> split = new(2 * moves.Count);
        foreach (var move in moves)
        {
            var asWell = isInfected ? Recover(move.To, Bit(node)) : move.To;
            var asIll = move.To with { Infected = move.To.Infected | Bit(node) };
            split.Add(move with { To = asWell, Weight = move.Weight * (1 - ill) });
            split.Add(move with { To = asIll, Weight = move.Weight * ill, Infections = move.Infections + anew / ill });
        }

        return split.FindAll(move => move.Weight > 0);
    }

    private IEnumerable<double> ArcsInto(int node, State state) =>
        arcsInto[node].Where((_, source) => (state.Infected & Bit(source)) != 0);

    private readonly record struct State(long Infected, long Recovered);

    /// <summary>Its weight is a chance or a rate, and its infections are a mean.</summary>
    private readonly record struct Move(State To, double Weight, double Infections, bool Detects);

    /// <summary>One state of SIS: what a step or a unit of time in it adds, and the places that it moves to.</summary>
    private sealed record Row(bool IsOver, Exact Gain, double ChanceToGoOn, (int To, double Weight)[] Moves)
    {
        public Exact Times(Exact[] values)
        {
            var sum = default(Exact);
            foreach (var (to, weight) in Moves)
            {
                sum = sum.Plus(weight, values[to]);
            }

            return sum;
        }
    }
}
