using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Epidemics;

/// <summary>What spreads, and how. By default it is the paper's SIS, in which infection lasts one step.</summary>
/// <param name="P">The transmission probability in a step or, in continuous time, the rate, at a weight of 1.</param>
public sealed partial record Epidemic(double P)
{
    /// <summary>The default cut-off, in mean infectious periods.</summary>
    internal const int Periods = 300;

    /// <summary>A p × weight of 1 that was computed from λ may be this much too high.</summary>
    private const double RoundingOfChance = 1e-9;

    /// <summary>Keeps a quotient such as 300/0.3, which rounds to just above 1000, from becoming 1001.</summary>
    private const double RoundingOfQuotient = 1e-12;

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

    internal TimeModel Time => Continuous ? new ContinuousTime(this) : new DiscreteTime(this);

    /// <summary>⌈300/r⌉: the steps in the default cut-off.</summary>
    internal int DefaultMaxSteps =>
        (int)Math.Min(int.MaxValue, Math.Ceiling(Periods / Recovery * (1 - RoundingOfQuotient)));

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

    /// <summary>The epidemic as theories see it. None tells back-to-back apart, so one solution serves both.</summary>
    internal Epidemic InTheory => this with { BackToBack = false };

    /// <summary>Each arc's chance in a step, or its rate. Null with no weights, where all are p.</summary>
    internal double[]? ArcValues(Network network) =>
        network.Weights is { } weights ? Array.ConvertAll(weights, Time.ValueOfWeight().Invoke) : null;

    /// <summary>The same, with a value for every arc also where there are no weights.</summary>
    internal double[] ValueOfEachArc(Network network) =>
        ArcValues(network) ?? Vectors.Filled(network.Targets.Length, Time.ValueOfWeight()(1));

    /// <exception cref="InvalidInputException">A value is out of range, or two cannot go together.</exception>
    internal void Validate()
    {
        // Under linear transmission only p × weight is a probability, and a rate is none.
        if (!Time.IsProportional && Enum.IsDefined(Transmission))
        {
            Require.Probability(P);
        }

        Require.Not(P is not (>= 0 and < double.PositiveInfinity), $"p is {P}; it must be a number, and not negative.");
        Require.Not(!Enum.IsDefined(Model), $"model is {Model}; it must be sis or sir.");
        Require.Not(
            Model == Model.Sir && BackToBack,
            $"In SIR no node is infected twice, so back-to-back has no meaning."
        );
        Require.Not(Recovery is not (> 0 and <= 1), $"recovery is {Recovery}; it must be above 0 and at most 1.");
        Require.Not(!Enum.IsDefined(Transmission), $"transmission is {Transmission}; it must be contacts or linear.");
        Time.Validate();
    }

    /// <exception cref="InvalidInputException">As for any network, or some arc's chance is above 1.</exception>
    internal void Validate(Network network)
    {
        Validate();
        var most = network.MostWeight;
        var remedy = FormattableString.Invariant($"With linear transmission p can be at most {1 / most:G10}.");
        Require.Not(
            Transmission == Transmission.Linear && P * most > 1 + RoundingOfChance,
            $"p is {P} and the largest weight is {most}, so p × weight is above 1. {remedy}"
        );
    }
}
