using Spreaders.Core.Spectra;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>Collective influence with radius 1 (Morone and Makse 2015), counted again after each node.</summary>
/// <remarks>
/// <code>CI_i = e_i Σ_j A_ij e_j,   e_i = k_i − 1</code>
/// The excess degree e leaves out the way back. With weights and directions it is e_i = s_i − r_i / k_i, where the k_i
/// arcs that are left add up to s_i, and those of them that have a reverse arc add up to r_i.
/// </remarks>
internal static class CollectiveInfluence
{
    public static int[] Choose(ChoiceProblem problem, int count, CancellationToken cancellation)
    {
        var network = new RemainingNetwork(problem);
        var forward = new ExcessDegrees(network.Forward, network.Backward, network.IsDirected);
        var backward = network.CountsBothWays ? new ExcessDegrees(network.Backward, network.Forward, true) : null;

        // With directions every score can be 0 from the start, as where no path has two arcs.
        Score ScoreOf(int node) =>
            new(
                network.ScoreOfArcs(node, forward.Values, (backward ?? forward).Values),
                network.IsDirected ? network.Degree(node) : default
            );

        void Remove(int node)
        {
            network.Remove(node);
            forward.Remove(node);
            backward?.Remove(node);
        }

        return new BestFirst(problem.Candidates, ScoreOf).Take(count, Remove, cancellation);
    }

    /// <summary>Each node's e along some arcs, kept up to date as nodes are taken.</summary>
    private sealed class ExcessDegrees
    {
        private readonly Adjacency arcs;
        private readonly Adjacency reversed;
        private readonly bool isDirected;
        private readonly (int Count, double Sum, double TwoWaySum)[] rows;

        public ExcessDegrees(Adjacency arcs, Adjacency reversed, bool isDirected)
        {
            this.arcs = arcs;
            this.reversed = reversed;
            this.isDirected = isDirected;
            rows = new (int, double, double)[arcs.Size];
            for (var node = 0; node < arcs.Size; node++)
            {
                CountArcsInto(node, sign: 1);
            }

            Values = [.. Enumerable.Range(0, arcs.Size).Select(ExcessOf)];
        }

        public double[] Values { get; }

        public void Remove(int node)
        {
            Values[node] = 0;
            CountArcsInto(node, sign: -1);
            foreach (var source in reversed.Neighbours(node))
            {
                // The least of the two keeps a taken node at 0, and keeps rounding from raising a score.
                Values[source] = Math.Min(Values[source], ExcessOf(source));
            }
        }

        private double ExcessOf(int node)
        {
            var (count, sum, twoWaySum) = rows[node];
            return count == 0 ? 0 : Math.Max(0, sum - twoWaySum / count);
        }

        private void CountArcsInto(int node, int sign)
        {
            for (var arc = reversed.Offsets[node]; arc < reversed.Offsets[node + 1]; arc++)
            {
                var source = reversed.Targets[arc];
                var value = sign * reversed.Value(arc);
                var isTwoWay = !isDirected || arcs.Neighbours(node).BinarySearch(source) >= 0;
                rows[source].Count += sign;
                rows[source].Sum += value;
                rows[source].TwoWaySum += isTwoWay ? value : 0;
            }
        }
    }
}
