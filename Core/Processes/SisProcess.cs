using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Sis;

namespace Spreaders.Core.Processes;

/// <summary>SIS in steps: a node that recovers can be infected again, so an outbreak may become endemic.</summary>
internal class SisProcess(Epidemic epidemic) : EpidemicProcess(epidemic)
{
    /// <summary>The cost of one infected step, where hazard lines take the place of geometric skipping.</summary>
    private const double CostOfStep = 2;

    public override int? DefaultCutOff => Epidemic.DefaultMaxSteps;

    public override IReadOnlyList<Measure> Measures(bool withCoverage) =>
        [Measure.Extinction, Measure.Duration, Measure.Size, .. withCoverage ? [Measure.Coverage] : (Measure[])[]];

    public override LambdaScale Scale(Network network, double? recorded, CancellationToken cancellation) =>
        new SisScale(network, Epidemic, recorded, cancellation);

    public override double CostOfInfection(Network network) =>
        Epidemic.IsOneStep && !network.IsWeighted ? 1 : CostOfStep / Epidemic.Recovery;

    public override string? RefusalOf(string option) =>
        option == "--major"
            ? "--major sets the size from which an SIR outbreak counts as major. Add --model sir, or leave it out."
            : null;

    protected override void Validate(SimulationOptions options) =>
        Require.Not(options.Major is not null, $"major is a size of SIR outbreaks; leave it out for SIS.");

    protected override Kernel CreateKernel(Setup setup, ControlVariate? control) => new DiscreteKernel(setup, control);
}

/// <summary>SIS in continuous time. It has the measures and options of SIS in steps, and a kernel of its own.</summary>
internal sealed class ContinuousSisProcess(Epidemic epidemic) : SisProcess(epidemic)
{
    public override double CostOfInfection(Network network) => 6;

    protected override Kernel CreateKernel(Setup setup, ControlVariate? control) =>
        new ContinuousKernel(setup, control);
}
