using System.CommandLine;
using System.IO.Compression;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Commands;

/// <summary>"generate": a network of the uncorrelated configuration model, as an edge list.</summary>
internal static class GenerateCommand
{
    private const string Description = "Write a random network with a few hubs (a power law of degrees), to try out.";

    public static Command Create()
    {
        var command = new Command("generate", Description);
        var nodes = command.Text("--nodes", "N", "The number of nodes");
        var gamma = command.Text("--gamma", "G", "The share of nodes with k contacts falls as k^−G, as in 2.5");
        var minDegree = command.Text("--min-degree", "K", "The fewest contacts of a node", "3");
        var maxDegree = command.Text(
            "--max-degree",
            "K",
            "The most contacts of a node [default: N^(1/2), or N^(1/(G−1)) for G > 3]"
        );
        var seed = command.Text("--seed", "S", "The seed of the random numbers", "1");
        var file = command.Text("--out", "FILE", "The edge list to write (.gz compresses it), or - to print it");
        var overwrite = command.Flag("--overwrite", "Replace the file if it exists");
        nodes.Required = gamma.Required = file.Required = true;

        Network Generate(ParseResult parsed) =>
            ConfigurationModel.Generate(
                (int)parsed.Whole(nodes, 2, Network.MaxNodes)!,
                CommandOptions.Number(gamma.Name, parsed.GetValue(gamma)!),
                (int)parsed.Whole(minDegree, 1, Network.MaxNodes)!,
                (int?)parsed.Whole(maxDegree, 1, Network.MaxNodes),
                (long)parsed.Whole(seed, long.MinValue, long.MaxValue)!
            );

        command.SetAction(async (parsed, cancellation) =>
        {
            var path = parsed.GetValue(file)!;
            var isFile = path != "-";
            if (isFile && (Directory.Exists(path) || (File.Exists(path) && !parsed.GetValue(overwrite))))
            {
                throw new InvalidInputException(
                    $"{path} already exists. Choose another --out or, for a file, add --overwrite."
                );
            }

            using var output = isFile ? PendingFile.ForUser(path) : null;
            var network = await Interruptible.Run(() => Generate(parsed), cancellation);
            var gzip = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
            Write(network, output?.Stream ?? Console.OpenStandardOutput(), gzip, cancellation);
            if (output is not null)
            {
                output.Commit();
                new Screen().Line($"Wrote {path}: {network.NodeCount:N0} nodes and {network.EdgeCount:N0} edges.");
            }
        });
        return command;
    }

    private static void Write(Network network, Stream stream, bool gzip, CancellationToken cancellation)
    {
        using var packed = gzip ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
        using var writer = new StreamWriter(packed ?? stream, bufferSize: 1 << 16, leaveOpen: true);
        for (var node = 0; node < network.NodeCount; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var neighbour in network.Neighbours(node))
            {
                if (neighbour > node)
                {
                    writer.Write($"{node} {neighbour}\n");
                }
            }
        }
    }
}
