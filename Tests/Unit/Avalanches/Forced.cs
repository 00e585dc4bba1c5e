using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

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
    )
    {
        var tuning = new Tuning(threshold, 1024, 1);
        var plan = new BatchPlan(network, options.Runs, tuning, workPerBatch);
        return Simulation.Execute(
            network,
            p,
            options,
            tuning,
            plan,
            threads,
            null,
            TestContext.Current.CancellationToken
        );
    }
}
