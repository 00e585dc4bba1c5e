using System.Text.Json;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Formats;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Results;

/// <summary>run.json. Every property is a promised key.</summary>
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

    public double ThresholdQuenched => 1 / LambdaMax;

    public required double ThresholdAnnealed { get; init; }

    public ExecutionRecord? Execution { get; init; }

    public required Timings Timings { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public IReadOnlyList<PointRecord> Results { get; init; } = [];

    public bool IsSameRunAs(RunRecord other) =>
        Network.Hash == other.Network.Hash
        && JsonSerializer.Serialize(Parameters, ResultJson.Options)
            == JsonSerializer.Serialize(other.Parameters, ResultJson.Options);

    public RunRequest ToRequest() =>
        new()
        {
            GraphHash = Network.Hash,
            Ps = Parameters.P,
            Simulation = Parameters is { Runs: { } runs, Seed: { } seed }
                ? new SimulationRequest(runs, seed, Parameters.BackToBack, Parameters.Coverage, Parameters.Thinning)
                : null,
            MaxSteps = Parameters.MaxSteps,
            Theories = Parameters.Theories,
            RankBy = Parameters.RankBy,
            KernelVersion = KernelVersion,
        };
}

internal sealed record NetworkRecord(string Source, string Hash, ReadSummary? Read);

internal sealed record ExecutionRecord(string? Cluster, int? Threads, long Batches, long Retries);

/// <summary>In seconds.</summary>
internal sealed record Timings(double Load, double Compute, double Write);
