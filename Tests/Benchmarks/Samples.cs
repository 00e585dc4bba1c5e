using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>The networks of the benchmarks: the project's own, and third-party ones where they are at hand.</summary>
internal static class Samples
{
    public const string Missing = "skipped: the file is not at hand";

    public static Network? Load(string name, ReadSettings? settings = null)
    {
        string[] paths =
        [
            Repository.Data($"{name}.txt.gz"),
            Repository.Data(name),
            Repository.Shared($"networks/real/{name}"),
            Repository.Shared($"networks/seeds/{name}"),
        ];
        return name == "dense" ? ConfigurationModel.Generate(200, 0, 100, 100)
            : paths.FirstOrDefault(File.Exists) is { } path ? NetworkFile.Read(path, settings ?? new()).Network
            : null;
    }

    /// <summary>Each arc with its chance or rate.</summary>
    public static void WriteArcs(Network network, Epidemic epidemic, string path)
    {
        var values = epidemic.ArcValues(network);
        File.WriteAllLines(
            path,
            from node in Enumerable.Range(0, network.NodeCount)
            from arc in Enumerable.Range(network.Offsets[node], network.Degree(node))
            select $"{node} {network.Targets[arc]} {values?[arc] ?? epidemic.P}"
        );
    }

    public static void WriteEdges(Network network, string path) =>
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, network.NodeCount)
                .SelectMany(node =>
                    network.Neighbours(node).ToArray().Where(other => other > node).Select(other => $"{node} {other}")
                )
        );
}
