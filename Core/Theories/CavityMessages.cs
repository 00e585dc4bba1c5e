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
/// infectious period, in which an arc transmits with chance t. "Chances" has the mean T of t. The period, with each
/// arc's hazard, is given only where a node's arcs share one; otherwise they transmit independently.
/// </remarks>
internal sealed class CavityMessages(
    Adjacency chances,
    InfectiousPeriod? period,
    double[] hazards,
    CancellationToken cancellation
)
{
    /// <summary>The error that the sweeps aim for, and the one that is still written when the work runs out.</summary>
    private const double Tolerance = 1e-10;
    private const double AcceptedError = 1e-5;

    /// <summary>Sweeps crawl near the threshold, so after LeastRounds they give up at MostVisits to arcs.</summary>
    private const int LeastRounds = 200;
    private const int MostRounds = 100_000;
    private const double MostVisits = 1e9;

    /// <summary>A relative change this small is rounding, and tells nothing of the rate of convergence.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Below SmallX, x needs no relative precision. Below LeastX it is 0, as subnormals are slow.</summary>
    private const double SmallX = 1e-4;
    private const double LeastX = 1e-150;

    private readonly int[] reverses = chances.Reverses();
    private readonly double[] totalHazards = period is null ? [] : (chances with { Values = hazards }).RowSums();

    /// <summary>x_i and z_i by node, and x_i∖l and z_i∖l by arc i → l.</summary>
    private readonly Outcome[] whole = new Outcome[chances.Size];
    private readonly Outcome[] without = new Outcome[chances.Targets.Length];
    private readonly Branch[] row = new Branch[chances.MaxDegree];
    private double change;
    private long visits;

    public ReadOnlySpan<int> Neighbours(int node) => chances.Neighbours(node);

    public double Major(int node) => whole[node].X;

    public double MinorSize(int node) => whole[node].Z;

    /// <summary>Solves a strongly connected component, after those downstream. On failure, the residual.</summary>
    /// <param name="nodes">In depth-first order, in which one sweep each way solves a tree.</param>
    /// <param name="hasGiant">Whether the component is above its threshold, where x = 0 is the wrong solution.</param>
    public double? Solve(ReadOnlySpan<int> nodes, bool hasGiant)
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

        visits = 0;
        for (var round = 1; ; round++)
        {
            var before = round == 1 ? 0 : change;
            change = 0;
            for (var at = 0; at < 2 * nodes.Length; at++)
            {
                cancellation.ThrowIfCancellationRequested();
                Update(nodes[at < nodes.Length ? at : 2 * nodes.Length - 1 - at]);
            }

            // The changes that are still to come form a geometric series.
            var error =
                change < Rounding ? 0
                : change < before ? change / (1 - change / before)
                : double.PositiveInfinity;
            var isSpent = round >= MostRounds || (round >= LeastRounds && visits > MostVisits);
            if (error <= Tolerance || isSpent)
            {
                return error <= AcceptedError ? null : change;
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
            arcs[at].Target = back < 0 ? whole[chances.Targets[first + at]] : without[back];
            arcs[at].Others = default;
            leadsToGiant |= arcs[at].Target.X > 0;
        }

        // With x = 0 the equations are linear in t, so its mean T serves.
        Outcome mean = default;
        if (leadsToGiant && period is not null)
        {
            var own = hazards.AsSpan(first, degree);
            foreach (var (time, weight) in period.Rule(totalHazards[node]))
            {
                var chance = 0.0;
                for (var at = 0; at < degree; at++)
                {
                    chance = at > 0 && own[at] == own[at - 1] ? chance : PortableMath.Chance(own[at] * time);
                    arcs[at].Passed = arcs[at].Target * chance;
                }

                mean += Gather(degree, weight);
            }
        }
        else
        {
            for (var at = 0; at < degree; at++)
            {
                arcs[at].Passed = arcs[at].Target * chances.Value(first + at);
            }

            mean = Gather(degree, 1);
        }

        Store(ref whole[node], mean);
        for (var at = 0; at < degree; at++)
        {
            Store(ref without[first + at], arcs[at].Others);
        }
    }

    // Joins the arcs for one period. All but one are joined from both ends, since dividing the whole by a factor near
    // 0 would lose the rest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Gather(int degree, double weight)
    {
        var arcs = row.AsSpan(0, degree);
        Outcome earlier = default;
        Outcome later = default;
        foreach (ref var arc in arcs)
        {
            arc.Earlier = earlier;
            earlier = earlier.And(arc.Passed);
        }

        for (var at = degree - 1; at >= 0; at--)
        {
            arcs[at].Others += arcs[at].Earlier.And(later) * weight;
            later = later.And(arcs[at].Passed);
        }

        visits += degree;
        return earlier * weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ref Outcome slot, Outcome branches)
    {
        var x = branches.X < LeastX ? 0 : Math.Min(1, branches.X);
        var z = 1 - x + branches.Z;
        var moved = Math.Abs(x - slot.X) / (x + SmallX) + Math.Abs(z - slot.Z) / (z + 1);
        slot = new(x, z);
        change = moved > change ? moved : change;
    }

    /// <summary>An arc of the node at hand: its message, that times t, the earlier arcs, and all the others.</summary>
    private record struct Branch(Outcome Target, Outcome Passed, Outcome Earlier, Outcome Others);

    private readonly record struct Outcome(double X, double Z)
    {
        public static Outcome operator *(Outcome outcome, double chance) => new(outcome.X * chance, outcome.Z * chance);

        public static Outcome operator +(Outcome one, Outcome other) => new(one.X + other.X, one.Z + other.Z);

        /// <summary>Two independent branches together.</summary>
        public Outcome And(Outcome other) => new(X + other.X * (1 - X), Z * (1 - other.X) + other.Z * (1 - X));
    }
}
