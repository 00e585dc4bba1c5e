using Spreaders.Core.Spectra;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>The leading eigenvectors of the network that is left, A x = Λ x and Aᵀ y = Λ y, and their cost.</summary>
/// <remarks>
/// A solve starts from a uniform vector, to which a short one adds the last answer. The last answer alone would miss
/// an eigenvector that has moved to another part of the network. With no cycle there is no eigenvector, and all
/// entries are 0, so that a rule falls back on the degree.
/// </remarks>
internal sealed class LeadingVectors
{
    /// <summary>The relative residual at which a solve ends.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>With so many steps the last answer is not needed, and would only break ties between parts.</summary>
    private const int StepsOfColdStart = 100;

    /// <summary>A smaller entry of the unit vector is mostly the solver's error, and counts as 0.</summary>
    private const double Faint = 1e-7;

    /// <summary>Scores are compared in this many leading bits, so that nodes in like positions tie.</summary>
    private const int TrustedBits = 22;

    private const int BitsOfFraction = 52;

    /// <summary>A product visits about so many nodes and arcs in a unit of work.</summary>
    private const double VisitsPerWork = 10;

    /// <summary>What a step costs on even the smallest network, to check whether it has converged.</summary>
    private const double WorkOfCheck = 200;

    /// <summary>Looking for a cycle, and scoring every node by the answer, cost about so many products.</summary>
    private const int ProductsPerSolve = 8;

    /// <summary>Full steps would oscillate on a periodic network, so each goes only this share of the way.</summary>
    private const double Damping = 0.75;

    private readonly RemainingNetwork network;
    private readonly CancellationToken cancellation;
    private readonly double workOfProduct;

    public LeadingVectors(RemainingNetwork network, CancellationToken cancellation)
    {
        this.network = network;
        this.cancellation = cancellation;
        var matrix = network.Forward;
        workOfProduct = WorkOfCheck + (2.0 * matrix.Size + matrix.Targets.Length) / VisitsPerWork;
        Forward = new double[matrix.Size];
        Backward = network.CountsBothWays ? new double[matrix.Size] : Forward;
    }

    /// <summary>x, along the forward arcs.</summary>
    public double[] Forward { get; }

    /// <summary>y, along the backward arcs where both ways count, and else x again.</summary>
    public double[] Backward { get; }

    /// <summary>The work of all solves so far.</summary>
    public double Work { get; private set; }

    /// <summary>Lanczos' method goes through its steps twice, and with both ways there are two vectors.</summary>
    private int ProductsPerStep => network.IsDirected && !network.CountsBothWays ? 1 : 2;

    /// <summary>A score from these vectors, without the digits that are only the solver's error.</summary>
    public static double Rounded(double score)
    {
        const long unit = 1L << (BitsOfFraction - TrustedBits);
        return BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(score) + unit / 2) & -unit);
    }

    /// <summary>The most work that a solve of so many steps takes.</summary>
    public double WorkOf(int steps) => workOfProduct * (ProductsPerSolve + ProductsPerStep * steps);

    /// <summary>The steps of a solve that so much work pays for.</summary>
    public double StepsFor(double work) => (work / workOfProduct - ProductsPerSolve) / ProductsPerStep;

    /// <summary>Takes a node out of the network and of the vectors, whose other entries stay as they are.</summary>
    public void Remove(int node)
    {
        network.Remove(node);
        Forward[node] = 0;
        Backward[node] = 0;
    }

    public void Solve(int mostSteps)
    {
        Work += WorkOf(steps: 0);
        if (!HasCycle())
        {
            Array.Clear(Forward);
            Array.Clear(Backward);
            return;
        }

        Solve(network.Forward, Forward, mostSteps);
        if (network.CountsBothWays)
        {
            Solve(network.Backward, Backward, mostSteps);
        }
    }

    /// <summary>An edge with no direction is a cycle of two arcs.</summary>
    private bool HasCycle()
    {
        var matrix = network.Forward;
        var presence = network.Presence;
        if (!network.IsDirected)
        {
            return Enumerable.Range(0, matrix.Size).Any(node => presence[node] * matrix.RowProduct(node, presence) > 0);
        }

        return matrix.Keeping(arc => presence[matrix.Targets[arc]] > 0).Components(cancellation).Count < matrix.Size;
    }

    private void Solve(Adjacency matrix, double[] vector, int mostSteps)
    {
        void Multiply(double[] x, double[] product)
        {
            matrix.Multiply(x, product);
            Vectors.Multiply(network.Presence, product, product);
            Work += workOfProduct;
        }

        var start = network.Presence[..];
        Vectors.Normalise(start);
        Vectors.Combine(mostSteps < StepsOfColdStart ? 1 : 0, vector, 1, start);
        var solved = network.IsDirected
            ? Iterate(Multiply, start, mostSteps)
            : new Lanczos(Multiply, start, cancellation).LargestPair(Tolerance, mostSteps).Vector;
        for (var node = 0; node < vector.Length; node++)
        {
            vector[node] = solved[node] >= Faint ? solved[node] : 0;
        }
    }

    // Power iteration, x ← ¼ x + ¾ A x / |A x|, for a matrix that is not symmetric.
    private double[] Iterate(Action<double[], double[]> multiply, double[] x, int mostSteps)
    {
        var change = new double[x.Length];
        Vectors.Normalise(x);
        for (var step = 0; step < mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            multiply(x, change);
            Vectors.Normalise(change);
            Vectors.Combine(-1, x, 1, change);
            Vectors.Combine(Damping, change, 1, x);
            Vectors.Normalise(x);
            if (Vectors.Dot(change, change) <= Tolerance * Tolerance)
            {
                break;
            }
        }

        return x;
    }
}
