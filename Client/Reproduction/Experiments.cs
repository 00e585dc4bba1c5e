using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reproduction;

/// <summary>The runs behind the figures. Each is an ordinary run in a folder of its own, so each resumes as one.</summary>
internal sealed class Experiments
{
    public const long DefaultRuns = 2000,
        QuickRuns = 100;

    /// <summary>The two exponents: on either side of 5/2.</summary>
    public const double Heavy = 2.25,
        Light = 3.5;

    public const int MainSize = 10_000;

    private readonly Dictionary<(double Gamma, double Lambda), SavedPoint> points = [];
    private readonly Dictionary<(double Gamma, int Nodes), RunRecord> phases = [];

    private Experiments(long runs) => Runs = runs;

    public static IReadOnlyList<double> Gammas { get; } = [Heavy, Light];

    /// <summary>The largest network takes most of the time, so tests put a small one in its place.</summary>
    public static IReadOnlyList<int> Sizes { get; } =
        Environment.GetEnvironmentVariable("SPREADERS_SMALL_NETWORKS") == "1"
            ? [300, 1000, MainSize]
            : [1000, MainSize, 100_000];

    public static IReadOnlyList<double> Below { get; } = [0.1, 0.5, 0.7, 0.9, 0.99];

    public static IReadOnlyList<double> Above { get; } = [1.1, 1.2, 1.5, 2];

    public static IReadOnlyList<double> PhaseLambdas { get; } =
    [1, 1.025, 1.05, 1.075, 1.1, 1.125, 1.15, 1.2, 1.25, 1.3, 1.35, 1.4, 1.5, 2];

    public long Runs { get; }

    /// <summary>Avalanches below the threshold are cheap, and their means are noisy.</summary>
    public long RunsBelow => 10 * Runs;

    public string Method =>
        $"Networks: the uncorrelated configuration model with γ = {Heavy} and {Light}, one for each size, seed 1. At N = {MainSize:N0}: "
        + $"λ = {string.Join(", ", Below)} with {RunsBelow:N0} runs from each node, and λ = {string.Join(", ", Above)} with {Runs:N0}. "
        + $"Phase diagrams: λ = {string.Join(", ", PhaseLambdas)}, with {string.Join(", ", Sizes.Select(size => $"{PhaseRuns(size):N0} runs from each of {size:N0} nodes"))}. "
        + "Theory guides the estimates of b and size, which leaves them unbiased. "
        + "An avalanche longer than 300 steps is infinite, and a node that is hit while infected is not reinfected; the paper does not say which rule it uses.";

    /// <summary>Every node of the network of 10⁴ nodes at one λ.</summary>
    public SavedPoint this[double gamma, double lambda] => points[(gamma, lambda)];

    public static async Task<Experiments> Run(
        ResultFolder root,
        long runs,
        bool overwrite,
        Execution how,
        CancellationToken cancellation
    )
    {
        var experiments = new Experiments(runs);
        var plan = Gammas
            .SelectMany(gamma =>
                new[] { ("below", MainSize), ("above", MainSize) }
                    .Concat(Sizes.Select(size => ("phase", size)))
                    .Select(part => (Gamma: gamma, Kind: part.Item1, Nodes: part.Item2))
            )
            .ToList();
        foreach (var (number, (gamma, kind, nodes)) in plan.Index())
        {
            var order = new RunOrder(
                new GeneratedSource(nodes, gamma),
                experiments.Parameters(kind, nodes),
                root[$"gamma-{gamma}-n-{nodes}-{kind}"]
            )
            {
                Overwrite = overwrite,
                KeepIfSame = true,
            };
            how.Notices.Tell($"Run {number + 1} of {plan.Count}: {order.Folder}");
            RunRecord record;
            try
            {
                record = (await RunStarter.Run(order, how, cancellation))!;
            }
            catch (FailureException) when (cancellation.IsCancellationRequested)
            {
                throw new FailureException("Interrupted. Finished work is saved: repeat the command to carry on.");
            }

            using var folder = new ResultFolder(order.Folder);
            if (kind == "phase")
            {
                experiments.phases[(gamma, nodes)] = record;
            }

            foreach (var point in kind == "phase" ? [] : SavedPoint.ReadAll(folder, record, _ => true))
            {
                experiments.points[(gamma, point.Record.Lambda)] = point;
            }
        }

        return experiments;
    }

    public IReadOnlyList<PointRecord> Phase(double gamma, int nodes) => phases[(gamma, nodes)].Results;

    /// <summary>The same number of avalanches at every size.</summary>
    private long PhaseRuns(int nodes) => Math.Max(2, Runs * 2000 / nodes);

    private RunParameters Parameters(string kind, int nodes) =>
        new()
        {
            Lambda =
            [
                .. kind switch
                {
                    "below" => Below,
                    "above" => Above,
                    _ => PhaseLambdas,
                },
            ],
            P = [],
            Runs = kind switch
            {
                "below" => RunsBelow,
                "above" => Runs,
                _ => PhaseRuns(nodes),
            },
            Seed = 1,
            MaxSteps = 300,
            Coverage = kind != "phase",
            Thinning = true,
            Guided = true,
            Theories = nodes == MainSize ? [.. TheoryNames.Of(Model.Sis)] : [Theory.Qmf],
        };
}
