using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spreaders.Client.Legacy;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Studies;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Results;

/// <summary>run.json. Every public property is a promised key.</summary>
internal sealed record RunRecord
{
    public int FormatVersion { get; init; } = ResultJson.FormatVersion;

    public string Version { get; init; } = typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    public int KernelVersion { get; init; } = Kernel.Version;

    /// <summary>The command that makes the same files again.</summary>
    public required string Command { get; init; }

    public required RunParameters Parameters { get; init; }

    public required NetworkRecord Network { get; init; }

    public required int Nodes { get; init; }

    public required int Edges { get; init; }

    public required double LambdaMax { get; init; }

    /// <summary>Where λ is based on it, the non-backtracking radius of the network without its weights.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NonbacktrackingMax { get; init; }

    /// <summary>The p at which λ = 1. Null if no p reaches that.</summary>
    public double? ThresholdQuenched { get; init; }

    /// <summary>Null where the annealed theory does not apply.</summary>
    public required double? ThresholdAnnealed { get; init; }

    public SimulatedThreshold? ThresholdSimulated { get; init; }

    /// <summary>Null unless a node list or --group-by gave attributes.</summary>
    public AttributesRecord? Attributes { get; init; }

    /// <summary>Null without --group-by.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GroupsRecord? Groups { get; init; }

    /// <summary>The files without which the folder is not finished. Null in those of releases 1 and 2.</summary>
    public IReadOnlyList<string>? Files { get; init; }

    /// <summary>The rows of distributions.csv, by which a truncated one is known. Null if not kept.</summary>
    public int? DistributionRows { get; init; }

    /// <summary>The SHA-256 of report-network.json. Null if that file was not written.</summary>
    public string? ReportNetworkHash { get; init; }

    public ExecutionRecord? Execution { get; init; }

    public required Timings Timings { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The notes that name a second plausible reading of the network's file.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public IReadOnlyList<PointRecord> Results { get; init; } = [];

    internal bool IsSimulated => Parameters.Runs is not null;

    /// <summary>With no cycle, the eigenvalue behind λ is 0, and so is λ at every p.</summary>
    internal bool HasLambda => (NonbacktrackingMax ?? LambdaMax) > 0;

    /// <summary>Whether there are enough values of λ to show a transition.</summary>
    internal bool IsSweep => HasLambda && Results.Count >= SimulatedThreshold.FewestPoints;

    /// <summary>Whether it has simulated durations, whose peak in a sweep marks the threshold.</summary>
    internal bool HasLifespans => IsSimulated && Parameters.Measures.Contains(Measure.Duration);

    /// <summary>Whether the release that wrote it looked for that peak.</summary>
    internal bool SoughtThreshold { get; init; } = true;

    public Measure MeasureOf(RankBy by) => Parameters.Process.MeasureOf(by);

    /// <summary>Whether an order asks for this very run.</summary>
    public bool IsSameRunAs(RunRecord asked)
    {
        var understood = asked.Parameters.WithSweepDefaultsOf(this).AsUnderstoodBy(this);
        return Key(AsGiven(Parameters)) == asked.Key(AsGiven(understood));
    }

    /// <summary>Equal for runs that simulate the same outbreaks, if not equally many.</summary>
    public string WorkKey() =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{KernelVersion} {Key(Parameters.Work())}")));

    public RunRequest ToRequest() => new(Network.Hash, Parameters, KernelVersion);

    // A p that follows from λ may differ between releases in its last digits.
    private static RunParameters AsGiven(RunParameters parameters) =>
        parameters.Lambda is null ? parameters : parameters with { P = [] };

    private string Key(RunParameters parameters) =>
        Network.Hash + JsonSerializer.Serialize(parameters, ResultJson.Options);
}

internal sealed record NetworkRecord(string Source, string Hash, ReadSummary? Read);

internal sealed record ExecutionRecord(string? Cluster, int? Threads, long Batches, long Retries);

/// <summary>In seconds.</summary>
internal sealed record Timings(double Load, double Compute, double Write);
