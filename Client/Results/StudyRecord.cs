using System.Text.Json.Serialization;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Results;

/// <summary>What run.json and choice.json share: how the result was made. Every public property is a key.</summary>
internal abstract record StudyRecord
{
    /// <summary>Puts these keys before those of a derived record.</summary>
    private const int First = -1;

    [JsonPropertyOrder(First)]
    public int FormatVersion { get; init; } = ResultJson.FormatVersion;

    [JsonPropertyOrder(First)]
    public string Version { get; init; } = typeof(StudyRecord).Assembly.GetName().Version!.ToString(3);

    [JsonPropertyOrder(First)]
    public int KernelVersion { get; init; } = Kernel.Version;

    /// <summary>The command that makes the same files again.</summary>
    [JsonPropertyOrder(First)]
    public required string Command { get; init; }

    [JsonPropertyOrder(First)]
    public required RunParameters Parameters { get; init; }

    [JsonPropertyOrder(First)]
    public required NetworkRecord Network { get; init; }

    [JsonPropertyOrder(First)]
    public required int Nodes { get; init; }

    [JsonPropertyOrder(First)]
    public required int Edges { get; init; }

    [JsonPropertyOrder(First)]
    public required double LambdaMax { get; init; }

    /// <summary>Where λ is based on it, the non-backtracking radius of the network without its weights.</summary>
    [JsonPropertyOrder(First), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NonbacktrackingMax { get; init; }

    /// <summary>The p at which λ = 1. Null if no p reaches that.</summary>
    [JsonPropertyOrder(First)]
    public double? ThresholdQuenched { get; init; }

    /// <summary>Null unless a node list or --group-by gave attributes.</summary>
    [JsonPropertyOrder(First)]
    public AttributesRecord? Attributes { get; init; }

    /// <summary>The files without which the folder is not finished. Null in those of releases 1 and 2.</summary>
    [JsonPropertyOrder(First)]
    public IReadOnlyList<string>? Files { get; init; }

    /// <summary>The SHA-256 of report-network.json. Null if that file was not written.</summary>
    [JsonPropertyOrder(First)]
    public string? ReportNetworkHash { get; init; }

    [JsonPropertyOrder(First)]
    public ExecutionRecord? Execution { get; init; }

    [JsonPropertyOrder(First)]
    public required Timings Timings { get; init; }

    [JsonPropertyOrder(First)]
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The notes that name a second plausible reading of the network's file.</summary>
    [JsonPropertyOrder(First)]
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>With no cycle, the eigenvalue behind λ is 0, and so is λ at every p.</summary>
    internal bool HasLambda => (NonbacktrackingMax ?? LambdaMax) > 0;

    /// <summary>The network as it was read, with any immune nodes.</summary>
    internal virtual WholeNetwork Whole => new(Nodes, Edges, Network.Hash);

    /// <summary>What messages call it.</summary>
    internal virtual string Noun => "run";

    /// <summary>Whether an order asks for this very run.</summary>
    public abstract bool IsSameRunAs(StudyRecord asked);

    /// <summary>Drops a p that follows from λ, since it may differ between releases in its last digits.</summary>
    protected static RunParameters AsGiven(RunParameters parameters) =>
        parameters.Lambda is null ? parameters : parameters with { P = [] };
}

internal sealed record NetworkRecord(string Source, string Hash, ReadSummary? Read);

internal sealed record ExecutionRecord(string? Cluster, int? Threads, long Batches, long Retries);

/// <summary>In seconds.</summary>
internal sealed record Timings(double Load, double Compute, double Write);
