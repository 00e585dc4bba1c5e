using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>SIR's messages: what follows from each node's infection, with all its arcs and without each one.</summary>
/// <remarks>
/// <code>
/// x_i∖l = 1 − E Π (1 − t_ij x_j∖i)                              over j ≠ l
/// z_i∖l = 1 − x_i∖l + E Σ t_ij z_j∖i Π (1 − t_ik x_k∖i)         over j ≠ l, and k ≠ j, l
/// </code>
/// x is the chance of a major outbreak, and z the mean size with major ones counted as 0. E averages over i's
/// infectious period, in which an arc transmits with chance t.
/// </remarks>
internal sealed class Cavities
{
    private const double Tolerance = 1e-10;

    /// <summary>The error that is still written when the work runs out.</summary>
    private const double MostError = 1e-5;

    private readonly Adjacency chances;
    private readonly (InfectiousPeriod Law, double[] Hazards)? period;
    private readonly int[] reverses;
    private readonly Outcome[] whole,
        without;

    /// <summary>For each arc of the node at hand.</summary>
    private readonly (Outcome Far, Outcome Own, Outcome Earlier, Outcome Mean)[] row;
    private double change;
    private long work;

    /// <param name="chances">The lifetime chance T of each arc.</param>
    /// <param name="period">With each arc's hazard. Null where a node's arcs transmit independently.</param>
    public Cavities(Adjacency chances, (InfectiousPeriod Law, double[] Hazards)? period)
    {
        this.chances = chances;
        this.period = period;
        reverses = chances.Reverses();
        whole = new Outcome[chances.Size];
        without = new Outcome[reverses.Length];
        row = new (Outcome, Outcome, Outcome, Outcome)[chances.MaxDegree];
    }

    public double Major(int node) => whole[node].X;

    public double MinorSize(int node) => whole[node].Z;

    /// <summary>Solves a strongly connected part, after those that it leads to. Gives the error if it fails.</summary>
    /// <param name="nodes">In depth-first order, in which one sweep each way solves a tree.</param>
    /// <param name="hasGiant">Whether the part is above its threshold, where x = 0 is the wrong solution.</param>
    /// <param name="cancellation">Stops the solver.</param>
    public double? Solve(ReadOnlySpan<int> nodes, bool hasGiant, CancellationToken cancellation)
    {
        foreach (var node in hasGiant ? nodes : [])
        {
            whole[node] = new(1, 0);
            without.AsSpan(chances.Offsets[node], chances.Degree(node)).Fill(whole[node]);
        }

        if (nodes is [var only])
        {
            Update(only);
            return null;
        }

        work = 0;
        for (var (round, before) = (1, 0.0); ; round++, before = change)
        {
            change = 0;
            for (var at = 0; at < 2 * nodes.Length; at++)
            {
                cancellation.ThrowIfCancellationRequested();
                Update(nodes[at < nodes.Length ? at : 2 * nodes.Length - 1 - at]);
            }

            // The changes that are still to come form a geometric series.
            var error =
                change < 1e-14 ? 0
                : change < before ? change / (1 - change / before)
                : double.PositiveInfinity;
            var isSpent = round >= 100_000 || (round >= 200 && work > 1e9);
            if (error <= Tolerance || isSpent)
            {
                return error <= MostError ? null : change;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int node)
    {
        var first = chances.Offsets[node];
        var degree = chances.Degree(node);
        var arcs = row.AsSpan(0, degree);
        var leadsToGiant = false;
        for (var at = 0; at < degree; at++)
        {
            var back = reverses[first + at];
            arcs[at].Far = back < 0 ? whole[chances.Targets[first + at]] : without[back];
            arcs[at].Mean = default;
            leadsToGiant |= arcs[at].Far.X > 0;
        }

        // With x = 0 the equations are linear in t, so its mean T serves.
        Outcome mean = default;
        if (leadsToGiant && period is var (law, allHazards))
        {
            var hazards = allHazards.AsSpan(first, degree);
            var total = 0.0;
            foreach (var hazard in hazards)
            {
                total += hazard;
            }

            foreach (var (time, weight) in law.Rule(total))
            {
                var chance = 0.0;
                for (var at = 0; at < degree; at++)
                {
                    chance = at > 0 && hazards[at] == hazards[at - 1] ? chance : PortableMath.Chance(hazards[at] * time);
                    arcs[at].Own = arcs[at].Far * chance;
                }

                mean += Gather(degree, weight);
            }
        }
        else
        {
            for (var at = 0; at < degree; at++)
            {
                arcs[at].Own = arcs[at].Far * chances.Value(first + at);
            }

            mean = Gather(degree, 1);
        }

        Store(ref whole[node], mean);
        for (var at = 0; at < degree; at++)
        {
            Store(ref without[first + at], arcs[at].Mean);
        }
    }

    // All arcs but one are joined from both ends, since dividing by a factor near 0 would lose the rest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Gather(int degree, double weight)
    {
        var arcs = row.AsSpan(0, degree);
        Outcome earlier = default,
            later = default;
        foreach (ref var arc in arcs)
        {
            arc.Earlier = earlier;
            earlier = earlier.And(arc.Own);
        }

        for (var at = degree - 1; at >= 0; at--)
        {
            arcs[at].Mean += arcs[at].Earlier.And(later) * weight;
            later = later.And(arcs[at].Own);
        }

        work += degree;
        return earlier * weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ref Outcome slot, Outcome branches)
    {
        // Subnormal numbers are slow.
        var x = branches.X < 1e-150 ? 0 : Math.Min(1, branches.X);
        var z = 1 - x + branches.Z;
        var moved = Math.Abs(x - slot.X) / (x + 1e-4) + Math.Abs(z - slot.Z) / (z + 1);
        slot = new(x, z);
        change = moved > change ? moved : change;
    }

    private readonly record struct Outcome(double X, double Z)
    {
        public static Outcome operator *(Outcome outcome, double chance) => new(outcome.X * chance, outcome.Z * chance);

        public static Outcome operator +(Outcome one, Outcome other) => new(one.X + other.X, one.Z + other.Z);

        /// <summary>Two independent branches together.</summary>
        public Outcome And(Outcome other) => new(X + other.X * (1 - X), Z * (1 - other.X) + other.Z * (1 - X));
    }
}
