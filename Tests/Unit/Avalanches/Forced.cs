using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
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
        ControlVariate? control = null,
        double? workPerBatch = null,
        int threads = 1
    ) => Run(new RankingStudy(setup, tuning), control, workPerBatch, threads);

    public static SimulationResult Run(
        RankingStudy study,
        ControlVariate? control = null,
        double? workPerBatch = null,
        int threads = 1
    )
    {
        var cancellation = TestContext.Current.CancellationToken;
        new LocalRounds(study, threads, cancellation) { WorkPerBatch = workPerBatch, Control = control }.Run();
        return study.Result();
    }

    public static Setup SetupOf(Network network, double p, SimulationOptions options) =>
        EpidemicProcess.SetUp(network, new Epidemic(p) { BackToBack = options.BackToBack }, options);
}
