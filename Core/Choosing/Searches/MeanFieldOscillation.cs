using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Values all nodes at once by mean field and its adjoint. It has no noise, and suits large sets.</summary>
/// <remarks>
/// With T the arcs' transmissibilities and a weak source ε at every node, node i feels the force of infection f_i and
/// has the prevalence x_i. One more infection there causes z_i in all. An immune node has x_i = 0.
/// <code>
/// f_i = ε + Σ_j T_ji x_j        x_i = f_i/(1 + f_i)        z_i = 1 + Σ_j T_ij z_j/(1 + f_j)²
/// </code>
/// To first order, protecting node i saves z_i f_i/(1 + f_i) of the total prevalence. Mean field takes a clique that
/// soon dies out for an endemic one, so what this proposes is always raced by simulation.
/// </remarks>
internal sealed class MeanFieldOscillation : Oscillation
{
    /// <summary>ε. Near the threshold it gives a prevalence of about √ε, which smooths the transition.</summary>
    private const double Source = 1e-3;

    /// <summary>Each set starts from the solution for the last, which differs in a few nodes.</summary>
    private const int Sweeps = 4;

    /// <summary>Until the prevalence has settled, the adjoint can grow without bound.</summary>
    private const double MostCaused = 1e6;

    /// <summary>So many arcs of a sweep take about as long as one simulated infection.</summary>
    private const int ArcsPerUnitOfWork = 16;

    private readonly Adjacency outgoing;
    private readonly Adjacency incoming;
    private readonly CancellationToken cancellation;
    private readonly double[] susceptible;
    private readonly double[] force;
    private readonly double[] prevalence;

    /// <summary>z_j/(1 + f_j)², what one more hit on a node causes.</summary>
    private readonly double[] causedByHit;
    private long work;

    public MeanFieldOscillation(ChoiceProblem problem, CancellationToken cancellation)
        : base(problem)
    {
        var network = problem.Network;
        var epidemic = problem.Epidemic;
        var transmissibilities = Array.ConvertAll(epidemic.ValueOfEachArc(network), epidemic.Time.Transmissibility);
        outgoing = new Adjacency(network.Offsets, network.Targets, transmissibilities);
        incoming = network.IsDirected ? outgoing.Transposed() : outgoing;
        this.cancellation = cancellation;
        susceptible = new double[network.NodeCount];
        force = new double[network.NodeCount];
        prevalence = Vectors.Filled(network.NodeCount, 1);
        causedByHit = new double[network.NodeCount];
    }

    public override long Work => work;

    protected override int Slowness => 12;

    public override bool IsBetter(IReadOnlyList<int> set, IReadOnlyList<int> than) =>
        TotalPrevalence(set) < TotalPrevalence(than);

    protected override IEnumerable<int> BestToAdd(List<int> set, int count)
    {
        Solve(set, Sweeps);
        return Problem.Candidates.Where(node => susceptible[node] > 0).OrderByDescending(Saved).Take(count);
    }

    protected override IEnumerable<int> LeastMissed(List<int> set, int count)
    {
        Solve(set, Sweeps);
        return set.OrderBy(Saved).Take(count);
    }

    // Two sets are only compared fairly once the memory of the last one has faded.
    private double TotalPrevalence(IReadOnlyList<int> set)
    {
        Solve(set, Sweeps * Sweeps);
        return prevalence.Sum();
    }

    private double Saved(int node) => Caused(node) * force[node] / (1 + force[node]);

    private double Caused(int node) => Math.Min(MostCaused, 1 + outgoing.RowProduct(node, causedByHit));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(IReadOnlyList<int> set, int sweeps)
    {
        susceptible.AsSpan().Fill(1);
        foreach (var node in set)
        {
            susceptible[node] = 0;
        }

        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var node = 0; node < force.Length; node++)
            {
                force[node] = Source + incoming.RowProduct(node, prevalence);
                var spared = 1 / (1 + force[node]);
                prevalence[node] = susceptible[node] * force[node] * spared;
                causedByHit[node] = susceptible[node] * Caused(node) * spared * spared;
            }
        }

        work += (sweeps + 1L) * (outgoing.Targets.Length / ArcsPerUnitOfWork + force.Length / 2 + 1);
    }
}
