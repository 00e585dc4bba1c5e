namespace Spreaders.Core.Estimates;

/// <summary>Groups nodes that mean field takes for alike. They lend each other coefficients and a least variance.</summary>
/// <remarks>Who is grouped with whom follows from the theory alone, never from the runs.</remarks>
internal sealed class Strata
{
    private const int FewestNodes = 8;

    /// <summary>Runs in which the seed is expected to infect someone.</summary>
    private const double FewestSpreading = 4000;

    private readonly Dictionary<(int Odds, int Excess), Stratum> cells = [];

    /// <summary>The node's cell: a doubling of the odds by half a doubling of the excess size.</summary>
    public Stratum Of(in ControlSums node)
    {
        var key = (Level(node.Odds, -10, 10) / 2, Level(node.Excess, -24, 40));
        return cells.TryGetValue(key, out var cell) ? cell : cells[key] = new Stratum();
    }

    /// <summary>Gives each cell the totals of enough of the nearest ones, its own first.</summary>
    public void Pool()
    {
        foreach (var (key, cell) in cells)
        {
            int Distance((int Odds, int Excess) other) =>
                2 * Math.Abs(other.Odds - key.Odds) + Math.Abs(other.Excess - key.Excess);
            cell.Pooled = default;
            foreach (var (_, near) in cells.OrderBy(other => (Distance(other.Key), other.Key)))
            {
                cell.Pooled.Add(near.Own);
                if (cell.Pooled is { Nodes: >= FewestNodes, Spreading: >= FewestSpreading })
                {
                    break;
                }
            }
        }
    }

    // Half-doublings above 2^least, from the bits, which every platform reads alike.
    private static int Level(float value, int least, int most) =>
        Math.Clamp((BitConverter.SingleToInt32Bits(value) >> 22) - 2 * (127 + least), 0, 2 * (most - least));

    public sealed class Stratum
    {
        public Totals Own;
        public Totals Pooled;
    }

    public struct Totals
    {
        public double Nodes,
            Runs,
            Spreading;
        public Slopes Slopes;
        public VarianceFloor Chance,
            Size;

        public void Add(in Totals other)
        {
            Nodes += other.Nodes;
            Runs += other.Runs;
            Spreading += other.Spreading;
            Slopes = Slopes.Plus(other.Slopes);
            Chance = Chance.Plus(other.Chance);
            Size = Size.Plus(other.Size);
        }
    }
}
