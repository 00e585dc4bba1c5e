using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Formats;
using Spreaders.Core.Theories;

var network = NetworkFile.Read(args[0]).Network;
var p = 1.5 / network.LargestEigenvalue;
using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(10));
var progress = new Progress<double>(done => Console.Error.Write($"\r{done:P0} "));

var result = Simulation.Run(network, p, progress: progress, cancellation: timeout.Token);
var theory = Prediction.Solve(network, Theory.Pair, p, cancellation: timeout.Token);
foreach (var node in result.Rank().Take(10))
{
    Console.WriteLine($"{network.Label(node)}: endemic {1 - result.Nodes[node].B:F3}, theory {1 - theory.B(node):F3}");
}

// How well do a theory and the centralities predict the simulation?
var comparison = new Comparison(result);
var centralities = CentralityTable.Compute(network, timeout.Token);
Console.WriteLine($"Error of the theory's mean: {comparison.WithTheory(theory).MeanError:F4}");
Console.WriteLine($"Kendall tau of eigenvector: {comparison.WithScore(centralities.Eigenvector).KendallTau:F4}");
Console.WriteLine($"Kendall tau of degree: {comparison.WithScore(node => network.Degree(node)).KendallTau:F4}");
