using System.Diagnostics.CodeAnalysis;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;

namespace Spreaders.Core.Avalanches;

/// <summary>Simulates avalanches from every node of a network, in this process.</summary>
public static class Simulation
{
    /// <summary>Runs the avalanches. The numbers are those of <c>spreaders run</c> with the same options.</summary>
    /// <param name="network">The network.</param>
    /// <param name="p">The transmission probability: λ / <see cref="Network.LargestEigenvalue"/>.</param>
    /// <param name="options">Runs, seed and rules, or null for the defaults.</param>
    /// <param name="threads">Threads to use, or null for one per processor.</param>
    /// <param name="progress">Receives the fraction done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the simulation with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static SimulationResult Run(
        Network network,
        double p,
        SimulationOptions? options = null,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Run(network, new Epidemic(p), options, threads, progress, cancellation);

    /// <summary>Runs the avalanches of any epidemic, with the parameters of the overload that takes p.</summary>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The second parameter tells the overloads apart.")]
    public static SimulationResult Run(
        Network network,
        Epidemic epidemic,
        SimulationOptions? options = null,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(epidemic);
        options ??= new SimulationOptions();

        // Both public types have this setting. From here on, only the epidemic's is read.
        epidemic = options.BackToBack ? epidemic with { BackToBack = true } : epidemic;
        var setup = EpidemicProcess.SetUp(network, epidemic, options);
        var threadCount = Require.Threads(threads);
        var study = new RankingStudy(setup, EpidemicProcess.KernelFor(setup).Tune(cancellation));
        new LocalRounds(study, threadCount, cancellation) { Progress = progress }.Run();
        var result = study.Result();
        progress?.Report(1);
        return result;
    }
}
