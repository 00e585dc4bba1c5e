namespace Spreaders.Client.Results;

/// <summary>"immune" in run.json. Every public property is a promised key.</summary>
/// <remarks>
/// Such a run is made on the network without its immune nodes, which the keys "nodes", "edges", "network.hash" and
/// "threshold_annealed" describe. Every λ, and the eigenvalue and threshold behind it, is the whole network's.
/// </remarks>
internal sealed record ImmuneRecord
{
    /// <summary>The file that names them.</summary>
    public required string Source { get; init; }

    public required int Count { get; init; }

    /// <summary>The labels of the first few, in the file's order.</summary>
    public required IReadOnlyList<string> FirstNodes { get; init; }

    /// <summary>The SHA-256 of their labels, in node order.</summary>
    public required string Hash { get; init; }

    public required WholeNetwork Whole { get; init; }

    /// <summary>The whole network's λ at each p of the run.</summary>
    public required IReadOnlyList<double> Lambda { get; init; }

    /// <summary>Where the λ that is left is 1. Null if no p reaches that.</summary>
    public ThresholdLeft? Threshold { get; init; }
}

/// <summary>The network as it was read, with any immune nodes.</summary>
internal sealed record WholeNetwork(int Nodes, int Edges, string Hash);

/// <param name="P">The p at which the network without its immune nodes has λ = 1.</param>
/// <param name="Lambda">The whole network's λ at that p.</param>
internal sealed record ThresholdLeft(double P, double Lambda);
