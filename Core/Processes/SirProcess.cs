using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Sir;

namespace Spreaders.Core.Processes;

/// <summary>SIR, in steps or in continuous time: no node is infected twice, so every outbreak ends.</summary>
internal sealed class SirProcess(Epidemic epidemic) : EpidemicProcess(epidemic)
{
    private static readonly Dictionary<string, string> WhyNot = new()
    {
        ["--back-to-back"] = "it is a rule for reinfection, and no node is infected twice",
        ["--coverage"] = "no node is infected twice, so the size already counts distinct nodes",
        ["--max-steps"] = "every outbreak ends, so there is no cut-off",
        ["--no-thinning"] = "every outbreak is followed to its end anyway",
    };

    public override int? DefaultCutOff => null;

    public override bool SharesSamples => true;

    public override IReadOnlyList<Measure> Measures(bool withCoverage) => [Measure.FinalSize, Measure.Major];

    public override LambdaScale Scale(Network network, double? recorded, CancellationToken cancellation) =>
        new SirScale(network, Epidemic, cancellation);

    public override double CostOfInfection(Network network) => 4;

    public override string? RefusalOf(string option) =>
        WhyNot.TryGetValue(option, out var reason) ? $"Leave out {option} with --model sir: {reason}." : null;

    protected override void Validate(SimulationOptions options) =>
        Require.Not(
            options.Coverage || options.RankBy is not (RankBy.Auto or RankBy.Size),
            $"An SIR outbreak has only a size, which is its coverage too. Leave out coverage, and rank by size."
        );

    protected override Kernel CreateKernel(Setup setup, ControlVariate? control) => new SirKernel(setup, control);
}
