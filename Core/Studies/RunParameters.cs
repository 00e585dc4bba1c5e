using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Studies;

/// <summary>Everything, beside the network, that decides the result files. It is stored in run.json and sent to silos.</summary>
internal sealed record RunParameters
{
    public const int MostPs = 1000;

    /// <summary>Null where the user gave p.</summary>
    public double[]? Lambda { get; init; }

    public required double[] P { get; init; }

    /// <summary>Null for theories alone.</summary>
    public long? Runs { get; init; }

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

    /// <summary>Whether theory guides the estimates. Release 1 never did.</summary>
    public bool Guided { get; init; }

    /// <summary>Whether the user left <see cref="Runs"/> open, so that a costly first round may have fewer.</summary>
    public bool AutoRuns { get; init; }

    /// <summary>The leading places to settle, or null for exactly <see cref="Runs"/> from every node.</summary>
    public int? Top { get; init; }

    /// <summary>Null for the default, as is <see cref="Budget"/>.</summary>
    public double? Tolerance { get; init; }

    public long? Budget { get; init; }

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
                Plain = !Guided,
                RankBy = RankBy,
                Top = Top,
                Major = Major,
            };
            options = options with { Tolerance = Tolerance ?? options.Tolerance };
            options = Budget is { } budget ? options with { Budget = budget } : options;
            return Runs is not { } runs ? null
                : AutoRuns ? options
                : options with { Runs = runs };
        }
    }

    /// <summary>What release 1 made of the same command line, which had no guide and no settling by default.</summary>
    public RunParameters InRelease1() =>
        this with
        {
            Guided = false,
            AutoRuns = false,
            Top = AutoRuns && Top == new SimulationOptions().Top ? null : Top,
        };

    /// <summary>Without what only says how much to simulate, or what to make of it. Runs that agree in this share work.</summary>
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

    public Epidemic EpidemicAt(int point) =>
        Epidemic with { P = P[point] };

    public Setup SetupAt(int point, Network network) =>
        Setup.Of(network, EpidemicAt(point), Options ?? throw new InvalidOperationException("Nothing is simulated."));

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

    /// <summary>The highest λ that this process can have on a network.</summary>
    public double MostLambda(Network network) => LambdaScale.For(network, Epidemic).Most;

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
            throw new InvalidInputException($"--theory {reason}");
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

    /// <summary>Fills in the p of each λ for a network.</summary>
    /// <exception cref="InvalidInputException">A λ is out of reach.</exception>
    public RunParameters On(Network network) =>
        Lambda is null ? this : this with { P = Array.ConvertAll(Lambda, LambdaScale.For(network, Epidemic).P) };
}
