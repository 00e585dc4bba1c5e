using System.Text.Json.Serialization;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Studies;

/// <summary>Everything, beside the network, that decides the result files.</summary>
/// <remarks>It is stored in run.json and sent to silos, so its public properties are promised JSON keys.</remarks>
internal sealed record RunParameters
{
    public const int MostPs = 1000;

    /// <summary>Null where the user gave p.</summary>
    public double[]? Lambda { get; init; }

    public required double[] P { get; init; }

    /// <summary>Null for theories alone.</summary>
    public long? Runs { get; init; }

    /// <summary>The random seed. Null for theories alone.</summary>
    public long? Seed { get; init; }

    public required int MaxSteps { get; init; }

    public bool BackToBack { get; init; }

    public bool Coverage { get; init; }

    public bool Thinning { get; init; }

    public required Theory[] Theories { get; init; }

    public RankBy RankBy { get; init; }

    /// <summary>Null where infection lasts one step, or time is continuous.</summary>
    public double? Recovery { get; init; }

    public Model Model { get; init; }

    /// <summary>For SIR, the size from which an outbreak is major. Null for the default.</summary>
    public int? Major { get; init; }

    public bool Continuous { get; init; }

    public Transmission Transmission { get; init; }

    /// <summary>Whether the estimates have no control variate. It is true where the JSON does not say.</summary>
    [JsonIgnore]
    public bool Plain { get; init; } = true;

    /// <summary>How <see cref="Plain"/> is spelled in JSON.</summary>
    [JsonInclude]
    internal bool Guided
    {
        get => !Plain;
        init => Plain = !value;
    }

    /// <summary>Whether the user left <see cref="Runs"/> open, so that a costly first round may have fewer.</summary>
    public bool AutoRuns { get; init; }

    /// <summary>The leading places to settle, or null for exactly <see cref="Runs"/> from every node.</summary>
    public int? Top { get; init; }

    /// <summary>Null for the default, as is <see cref="Budget"/>.</summary>
    public double? Tolerance { get; init; }

    public long? Budget { get; init; }

    /// <summary>
    /// Whether this is a sweep that the user left to its defaults. It is about its threshold, so it settles no places,
    /// and <see cref="On"/> gives it only the runs that the threshold needs.
    /// </summary>
    internal bool IsQuickSweep => AutoRuns && Top is null;

    /// <summary>Those of the run's kernel version, which is stored and sent beside the parameters.</summary>
    internal ReleaseRules Rules { get; init; } = ReleaseRules.Current;

    /// <summary>Null for theories alone.</summary>
    internal SimulationOptions? Options
    {
        get
        {
            var options = new SimulationOptions
            {
                Seed = Seed ?? 0,
                MaxSteps = MaxSteps,
                Coverage = Coverage,
                Thinning = Thinning,
                Plain = Plain,
                RankBy = RankBy,
                Top = Top,
                Major = Major,
            };

            // What the user left open must stay unset, for the process and the pilot to fill in.
            options = Tolerance is { } tolerance ? options with { Tolerance = tolerance } : options;
            options = Budget is { } budget ? options with { Budget = budget } : options;
            return Runs is not { } runs ? null
                : AutoRuns && !IsQuickSweep ? options
                : options with { Runs = runs };
        }
    }

    /// <summary>
    /// Only the parameters that decide what a run from a node gives, without those that decide how many runs there
    /// are and what ranks. Two runs that agree in these can use each other's sums.
    /// </summary>
    public RunParameters Work() =>
        this with
        {
            Runs = Runs is null ? null : 1,
            AutoRuns = false,
            Top = null,
            Tolerance = null,
            Budget = null,
            RankBy = RankBy.Auto,
        };

    /// <summary>The epidemic, with a p of 0.</summary>
    internal Epidemic Epidemic =>
        new(0)
        {
            BackToBack = BackToBack,
            Recovery = Recovery ?? 1,
            Model = Model,
            Continuous = Continuous,
            Transmission = Transmission,
        };

    internal EpidemicProcess Process => Epidemic.Process;

    internal IReadOnlyList<Measure> Measures => Process.Measures(Coverage);

    /// <summary>The epidemic at one of the values of p, which are called points and counted from 0.</summary>
    public Epidemic EpidemicAt(int point) => Epidemic with { P = P[point] };

    public Setup SetupAt(int point, Network network)
    {
        var options = Options ?? throw new InvalidOperationException("Nothing is simulated.");
        return EpidemicProcess.SetUp(network, EpidemicAt(point), options) with { Rules = Rules };
    }

    /// <summary>The study that these parameters ask for at one point, with no sums yet.</summary>
    public Study StudyAt(int point, Network network, Tuning tuning) =>
        new RankingStudy(SetupAt(point, network), tuning);

    /// <summary>Narrowed to one p, which is all that a job needs.</summary>
    public RunParameters At(int point) =>
        this with
        {
            P = [P[point]],
            Lambda = Lambda is null ? null : [Lambda[point]],
        };

    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public void Validate()
    {
        Require.InRange("The number of values of p", P.Length, 1, MostPs);
        for (var point = 0; point < P.Length; point++)
        {
            EpidemicAt(point).Validate();
        }

        (Options ?? new() { MaxSteps = MaxSteps }).Validate();
        if (!Theories.All(Enum.IsDefined) || Theories.Distinct().Count() < Theories.Length || !Enum.IsDefined(RankBy))
        {
            throw new InvalidInputException("The theories or the ranking of the run are not valid.");
        }
    }

    /// <summary>Leaves out the theories that do not apply to this process on a network.</summary>
    public RunParameters WithTheoriesFor(Network network) =>
        this with
        {
            Theories = Array.FindAll(Theories, theory => theory.WhyNot(network, Epidemic) is null),
        };

    /// <summary>The checks that need the network, and take no time.</summary>
    /// <exception cref="InvalidInputException">A parameter has no meaning on this network.</exception>
    public void RequireFit(Network network)
    {
        if (Transmission == Transmission.Linear && !network.IsWeighted)
        {
            throw new InvalidInputException(
                "--transmission says what weights mean, and none were read. Add --weighted, or leave it out."
            );
        }

        if (Major > network.NodeCount)
        {
            throw new InvalidInputException(
                $"--major is {Major}, but the network has only {Wording.Nodes(network.NodeCount)}. Lower it."
            );
        }

        if (Theories.Select(theory => theory.WhyNot(network, Epidemic)).OfType<string>().FirstOrDefault() is { } reason)
        {
            throw new InvalidInputException(reason);
        }

        for (var point = 0; point < P.Length; point++)
        {
            EpidemicAt(point).Validate(network);
            if (!double.IsFinite(2 * P[point] * network.TotalWeight))
            {
                throw new InvalidInputException($"--p has {P[point]}, which makes the rates overflow. Lower it.");
            }
        }
    }

    /// <summary>Fills in what depends on the network: the p of each λ, and the runs of a quick sweep.</summary>
    /// <exception cref="InvalidInputException">A λ is out of reach.</exception>
    public RunParameters On(Network network) =>
        this with
        {
            P = Lambda is null ? P : Array.ConvertAll(Lambda, Process.Scale(network, null, default).P),
            Runs = IsQuickSweep ? FirstStage.RunsOfQuickSweep(network, Process) : Runs,
        };
}
