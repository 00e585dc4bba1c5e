using MathNet.Numerics.Statistics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Benchmarks;

/// <summary>What a simulation on one thread takes, and how much its values differ between seeds.</summary>
/// <param name="Seconds">The least CPU time of a whole simulation, with its guide and pilot.</param>
/// <param name="All">The variance between seeds, summed over all nodes.</param>
/// <param name="Hubs">The same over the ten highest degrees.</param>
/// <param name="Pooled">The means of the last seed.</param>
internal sealed record Precision(double Seconds, double All, double Hubs, PooledEstimate Pooled)
{
    private const int Seeds = 3;

    public static Precision Of(Network network, Epidemic epidemic, RankBy measure, SimulationOptions options)
    {
        var (seconds, scores) = (double.MaxValue, new List<double[]>());
        PooledEstimate? pooled = null;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            // Each seed has a p of its own, in the last digits, so that none finds the guide of the one before.
            var (own, before) = (epidemic with { P = epidemic.P * (1 + seed * 1e-14) }, Environment.CpuUsage.TotalTime);
            var result = Simulation.Run(network, own, options with { Seed = seed }, threads: 1);
            (seconds, pooled) = (
                Math.Min(seconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds),
                result.Pooled
            );
            scores.Add(result.Scores(measure));
        }

        double Variance(int node) => scores.Select(score => score[node]).Variance();
        var nodes = Enumerable.Range(0, network.NodeCount);
        return new(
            seconds,
            nodes.Sum(Variance),
            nodes.OrderByDescending(network.Degree).Take(10).Sum(Variance),
            pooled!
        );
    }
}
