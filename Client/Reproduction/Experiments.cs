using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reproduction;

/// <summary>The runs behind the figures. Each is an ordinary run in a folder of its own, so it can resume.</summary>
/// <param name="runs">The avalanches from each node above the threshold. The other counts follow from it.</param>
internal sealed class Experiments(long runs)
{
    public const long DefaultRuns = 2000;
    public const long QuickRuns = 100;

    /// <summary>The exponents γ of a heavy-tailed and a light-tailed degree distribution, either side of 5/2.</summary>
    public const double Heavy = 2.25,
        Light = 3.5;

    /// <summary>The nodes of the networks in every panel but the phase diagrams, which have all the sizes.</summary>
    public const int MainSize = 10_000;

    public static readonly IReadOnlyList<double> Gammas = [Heavy, Light];
    public static readonly IReadOnlyList<int> Sizes = [1000, MainSize, 100_000];

    // The values of λ below the threshold, above it, and in the phase diagrams.
    public static readonly IReadOnlyList<double> Below = [0.1, 0.5, 0.7, 0.9, 0.99];
    public static readonly IReadOnlyList<double> Above = [1.1, 1.2, 1.5, 2];
    public static readonly IReadOnlyList<double> PhaseLambdas =
        [1, 1.025, 1.05, 1.075, 1.1, 1.125, 1.15, 1.2, 1.25, 1.3, 1.35, 1.4, 1.5, 2];

    private const int CutOff = 300;

    private readonly Dictionary<(double Gamma, double Lambda), SavedPoint> points = [];
    private readonly Dictionary<(double Gamma, int Nodes), RunRecord> phases = [];

    public string Method =>
        $"Networks: the uncorrelated configuration model with γ = {Heavy} and {Light}, one for each size, seed 1. "
        + $"At N = {MainSize:N0}: λ = {string.Join(", ", Below)} with {RunsBelow:N0} runs from each node, "
        + $"and λ = {string.Join(", ", Above)} with {runs:N0}. "
        + $"Phase diagrams: λ = {string.Join(", ", PhaseLambdas)}, with "
        + string.Join(", ", Sizes.Select(size => $"{PhaseRuns(size):N0} runs from each of {size:N0} nodes"))
        + ". Theory guides the estimates of b and size, which leaves them unbiased. "
        + $"An avalanche longer than {CutOff} steps is infinite, and a node that is hit while infected is not "
        + "reinfected; the paper does not say which rule it uses.";

    /// <summary>Below the threshold avalanches are cheap and their means noisy, so there are more of them.</summary>
    private long RunsBelow => 10 * runs;

    /// <summary>Every node of the network of 10⁴ nodes at one λ.</summary>
    public SavedPoint this[double gamma, double lambda] => points[(gamma, lambda)];

    /// <summary>Makes or finishes every run, and reads its results.</summary>
    public async Task Run(ResultFolder root, bool overwrite, Execution how, CancellationToken cancellation)
    {
        var plan = Gammas.SelectMany(Plan).ToList();
        foreach (var (index, one) in plan.Index())
        {
            var path = root[$"gamma-{one.Gamma}-n-{one.Nodes}-{one.Name}"];
            var order = new RunOrder(new GeneratedSource(one.Nodes, one.Gamma), one.Parameters, path)
            {
                Overwrite = overwrite,
                KeepIfSame = true,
            };
            how.Notices.Tell($"Run {index + 1} of {plan.Count}: {path}");
            RunRecord record;
            try
            {
                record = (RunRecord)(await RunStarter.Run(order, how, cancellation))!;
            }
            catch (FailureException) when (cancellation.IsCancellationRequested)
            {
                throw new FailureException("Interrupted. Finished work is saved: repeat the command to carry on.");
            }

            if (one.IsPhaseDiagram)
            {
                phases[(one.Gamma, one.Nodes)] = record;
                continue;
            }

            using var folder = new ResultFolder(path);
            foreach (var point in SavedPoint.ReadAll(folder, record, _ => true))
            {
                points[(one.Gamma, point.Record.Lambda)] = point;
            }
        }
    }

    /// <summary>The means over all nodes of one network, for each of <see cref="PhaseLambdas"/>.</summary>
    public IReadOnlyList<PointRecord> Phase(double gamma, int nodes) => phases[(gamma, nodes)].Results;

    private IEnumerable<Experiment> Plan(double gamma) =>
        [
            new("below", gamma, MainSize, Below, RunsBelow),
            new("above", gamma, MainSize, Above, runs),
            .. Sizes.Select(nodes => new Experiment("phase", gamma, nodes, PhaseLambdas, PhaseRuns(nodes))),
        ];

    /// <summary>Every size gets as many avalanches in all as 2,000 nodes would, but each node at least two.</summary>
    private long PhaseRuns(int nodes) => Math.Max(2, runs * 2000 / nodes);

    private sealed record Experiment(string Name, double Gamma, int Nodes, IReadOnlyList<double> Lambdas, long Runs)
    {
        public bool IsPhaseDiagram => Name == "phase";

        public RunParameters Parameters =>
            new()
            {
                Lambda = [.. Lambdas],
                P = [],
                Runs = Runs,
                Seed = 1,
                MaxSteps = CutOff,
                Coverage = !IsPhaseDiagram,
                Thinning = true,
                Guided = true,
                Theories = Nodes == MainSize ? [.. TheoryNames.Of(Model.Sis)] : [Theory.Qmf],
            };
    }
}
