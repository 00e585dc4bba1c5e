using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;

namespace Spreaders.Tests.Unit.Avalanches;

/// <summary>A simulation with the pilot's choices made by the test.</summary>
internal static class Forced
{
    public static SimulationResult Run(
        Network network,
        double p,
        SimulationOptions options,
        int threshold,
        double? workPerBatch = null,
        int threads = 1
    ) =>
        Run(
            SetupOf(network, p, options with { Plain = true }),
            new Tuning(threshold, 1024, 1),
            null,
            workPerBatch,
            threads
        );

    public static SimulationResult Run(
        Setup setup,
        Tuning tuning,
        ControlVariate? guide = null,
        double? workPerBatch = null,
        int threads = 1
    ) =>
        new LocalRounds(setup, tuning, threads, TestContext.Current.CancellationToken)
        {
            WorkPerBatch = workPerBatch,
            Control = guide,
        }.Run();

    public static Setup SetupOf(Network network, double p, SimulationOptions options) =>
        Setup.Of(network, new Epidemic(p), options);
}
