using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Processes;

/// <summary>
/// The description of one kind of epidemic: its kernel, scale of λ, theories, options and measures. Other code reads
/// this description, and does not ask which process it has.
/// </summary>
internal abstract class EpidemicProcess(Epidemic epidemic)
{
    public Epidemic Epidemic => epidemic;

    public IReadOnlyList<Theory> Theories => TheoryNames.Of(epidemic.Model);

    /// <summary>The cut-off unless the user gives one, or null if every outbreak ends by itself.</summary>
    public abstract int? DefaultCutOff { get; }

    /// <summary>Whether the runs from all nodes come from the same samples, so that the nodes err together.</summary>
    public virtual bool SharesSamples => false;

    public static EpidemicProcess Of(Epidemic epidemic) =>
        epidemic switch
        {
            { Model: Model.Sir } => new SirProcess(epidemic),
            { Continuous: true } => new ContinuousSisProcess(epidemic),
            _ => new SisProcess(epidemic),
        };

    /// <summary>A checked setup, with the defaults that depend on the process filled in.</summary>
    /// <exception cref="InvalidInputException">A parameter is out of range, or has no meaning here.</exception>
    public static Setup SetUp(Network network, Epidemic epidemic, SimulationOptions options)
    {
        epidemic.Validate(network);
        var process = Of(epidemic);
        options = options.WithDefaults(process.DefaultCutOff, process.CostOfInfection(network));
        options = options with { RankBy = options.RankBy.In(epidemic.Model) };
        options = options.RankBy == RankBy.Coverage ? options with { Coverage = true } : options;
        options.Validate();
        process.Validate(options);
        return new Setup(network, epidemic, options);
    }

    /// <summary>A kernel for one thread. Unless the run is plain or one is given, it finds a control variate.</summary>
    public static Kernel KernelFor(Setup setup, ControlVariate? control = null) =>
        Of(setup.Epidemic).CreateKernel(setup, control);

    /// <summary>What is estimated for each node, in the order of the columns.</summary>
    public abstract IReadOnlyList<Measure> Measures(bool withCoverage);

    /// <summary>The measure that a choice other than Auto ranks by.</summary>
    public Measure MeasureOf(RankBy by) => Measures(withCoverage: true).First(measure => measure.RankBy == by);

    /// <summary>A node's value of a measure, with an interval that holds only values that can occur.</summary>
    public Estimate EstimateOf(Measure measure, in NodeEstimate node) =>
        measure.OfNode(node).AtLeast(RangeOf(measure).Least);

    /// <summary>The values of a measure that can occur.</summary>
    public (double Least, double Most) RangeOf(Measure measure) =>
        (
            measure == Measure.Duration ? epidemic.Time.LeastDuration : measure.Least,
            measure.IsProbability ? 1 : double.PositiveInfinity
        );

    /// <summary>Converts between p and λ. The largest eigenvalue that a run recorded may stand in for Λ.</summary>
    public abstract LambdaScale Scale(Network network, double? recorded, CancellationToken cancellation);

    /// <summary>Roughly the time that an infection takes to simulate, over that in the paper's process.</summary>
    public abstract double CostOfInfection(Network network);

    /// <summary>The sentence that refuses an option of the command line, or null if this process takes it.</summary>
    public abstract string? RefusalOf(string option);

    /// <exception cref="InvalidInputException">A caller of the library set an option with no meaning here.</exception>
    protected abstract void Validate(SimulationOptions options);

    protected abstract Kernel CreateKernel(Setup setup, ControlVariate? control);
}
