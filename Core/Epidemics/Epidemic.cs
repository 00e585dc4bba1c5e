using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Epidemics;

/// <summary>What spreads, and how. By default it is the paper's SIS, in which infection lasts one step.</summary>
/// <param name="P">The transmission probability in a step or, in continuous time, the rate; both for a weight of 1.</param>
public sealed record Epidemic(double P)
{
    /// <summary>The default cut-off, in mean infectious periods.</summary>
    internal const int Periods = 300;

    /// <summary>Durations are summed as whole numbers, of this many to an infectious period.</summary>
    internal const double TicksInContinuousTime = 1 << 16;

    /// <summary>SIS, or SIR.</summary>
    public Model Model { get; init; }

    /// <summary>Whether a hit counts on a node that has just recovered. By default it is lost.</summary>
    public bool BackToBack { get; init; }

    /// <summary>The chance that an infected node recovers after each step.</summary>
    public double Recovery { get; init; } = 1;

    /// <summary>Whether time is continuous: a node recovers at rate 1, and hits along an arc at rate p·w.</summary>
    public bool Continuous { get; init; }

    /// <summary>What weights mean in discrete time.</summary>
    public Transmission Transmission { get; init; }

    /// <summary>Whether infection lasts exactly one step.</summary>
    internal bool IsOneStep => !Continuous && Recovery == 1;

    internal double TicksPerTime => Continuous ? TicksInContinuousTime : 1;

    /// <summary>⌈300/r⌉, less the rounding of a quotient such as 300/0.3.</summary>
    internal int DefaultMaxSteps => (int)Math.Min(int.MaxValue, Math.Ceiling(Periods / Recovery * (1 - 1e-12)));

    /// <summary>Equal for equal epidemics and for no others. It is part of stored keys.</summary>
    internal string Key =>
        string.Concat(
            FormattableString.Invariant($"{P:R}"),
            Model == Model.Sir ? "+sir" : "",
            BackToBack ? "+back-to-back" : "",
            Recovery < 1 ? FormattableString.Invariant($"+recovery-{Recovery:R}") : "",
            Continuous ? "+continuous" : "",
            Transmission == Transmission.Linear ? "+linear" : ""
        );

    /// <summary>No theory tells the two rules for a hit on an infected node apart, so one solution serves both.</summary>
    internal Epidemic InTheory => this with { BackToBack = false };

    /// <summary>This epidemic, with the p that gives it a λ on a network.</summary>
    /// <exception cref="InvalidInputException">No p gives that λ, or the epidemic is not valid.</exception>
    public Epidemic WithLambda(Network network, double lambda, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        (this with { P = 0 }).Validate();
        return this with { P = LambdaScale.For(network, this, cancellation: cancellation).P(lambda) };
    }

    /// <summary>λ: the spectral radius of the arcs' chances or rates, over recovery. Mean field's threshold is 1.</summary>
    /// <remarks>For SIR it is that of the non-backtracking matrix of the arcs' chances to transmit at all.</remarks>
    /// <exception cref="InvalidInputException">The epidemic is not valid on this network.</exception>
    public double Lambda(Network network, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        Validate(network);
        return LambdaScale.For(network, this, cancellation: cancellation).Lambda(P);
    }

    /// <summary>Each arc's chance in a step, or its rate in continuous time. Null with no weights: all are p then.</summary>
    internal double[]? ArcValues(Network network) =>
        network.Weights is { } weights ? Array.ConvertAll(weights, ValueOfWeight().Invoke) : null;

    /// <summary>From an arc's weight to its chance in a step, or its rate in continuous time.</summary>
    internal Func<double, double> ValueOfWeight()
    {
        var hazard = P < 1 ? PortableMath.Hazard(P) : double.PositiveInfinity;
        return Continuous ? weight => P * weight
            : Transmission == Transmission.Linear ? weight => Math.Min(1, P * weight)
            : weight => weight == 1 ? P : PortableMath.Chance(hazard * weight);
    }

    /// <summary>T: the chance that an arc with this chance or rate transmits before its source recovers.</summary>
    internal double LifetimeChance(double value) =>
        Continuous
            ? (value < 1e17 ? value / (1 + value) : 1)
            : Math.Min(1, value / (Recovery + value * (1 - Recovery)));

    /// <summary>The inverse of <see cref="LifetimeChance"/>.</summary>
    internal double ValueOfLifetimeChance(double chance) =>
        Continuous ? chance / (1 - chance) : Math.Min(1, chance * Recovery / (1 - chance * (1 - Recovery)));

    internal double MostP(Network network) =>
        Continuous ? double.PositiveInfinity
        : Transmission == Transmission.Linear ? 1 / network.MostWeight
        : 1;

    /// <exception cref="InvalidInputException">A value is out of range, or two cannot go together.</exception>
    internal void Validate()
    {
        // Under linear transmission only p·w is a probability.
        if (!Continuous && Transmission == Transmission.Contacts)
        {
            Require.Probability(P);
        }

        Refuse(P is not (>= 0 and < double.PositiveInfinity), $"p is {P}; it must be a number, and not negative.");
        Refuse(!Enum.IsDefined(Model), $"model is {Model}; it must be sis or sir.");
        Refuse(Model == Model.Sir && BackToBack, $"In SIR no node is infected twice, so back-to-back has no meaning.");
        Refuse(Recovery is not (> 0 and <= 1), $"recovery is {Recovery}; it must be above 0 and at most 1.");
        Refuse(!Enum.IsDefined(Transmission), $"transmission is {Transmission}; it must be contacts or linear.");
        Refuse(
            Continuous && Recovery < 1,
            $"In continuous time the rate of recovery is 1; leave out recovery, and scale p."
        );
        Refuse(
            Continuous && BackToBack,
            $"back-to-back is a rule for steps, and continuous time has none; leave one out."
        );
        Refuse(
            Continuous && Transmission != Transmission.Contacts,
            $"In continuous time an arc's rate is always p × weight; leave out transmission."
        );
    }

    /// <exception cref="InvalidInputException">As for any network, or some arc's chance is above 1.</exception>
    internal void Validate(Network network)
    {
        Validate();
        var most = network.MostWeight;
        Refuse(
            Transmission == Transmission.Linear && P * most > 1 + 1e-9,
            $"p is {P} and the largest weight is {most}, so p × weight is above 1. With linear transmission p can be at most {1 / most:G10}."
        );
    }

    private static void Refuse(bool isWrong, FormattableString reason)
    {
        if (isWrong)
        {
            throw new InvalidInputException(FormattableString.Invariant(reason));
        }
    }
}
