using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spreaders.Client.Legacy;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Results;

/// <summary>run.json. Every public property is a promised key.</summary>
internal sealed record RunRecord : StudyRecord
{
    /// <summary>Null where the annealed theory does not apply.</summary>
    public required double? ThresholdAnnealed { get; init; }

    public SimulatedThreshold? ThresholdSimulated { get; init; }

    /// <summary>Null without --immune.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmuneRecord? Immune { get; init; }

    /// <summary>Null without --group-by.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GroupsRecord? Groups { get; init; }

    /// <summary>The rows of distributions.csv, by which a truncated one is known. Null if not kept.</summary>
    public int? DistributionRows { get; init; }

    public IReadOnlyList<PointRecord> Results { get; init; } = [];

    internal override WholeNetwork Whole => Immune?.Whole ?? base.Whole;

    internal bool IsSimulated => Parameters.Runs is not null;

    /// <summary>Whether there are enough values of λ to show a transition.</summary>
    internal bool IsSweep => HasLambda && Results.Count >= SimulatedThreshold.FewestPoints;

    /// <summary>Whether it has simulated durations, whose peak in a sweep marks the threshold.</summary>
    internal bool HasLifespans => IsSimulated && Parameters.Measures.Contains(Measure.Duration);

    /// <summary>Whether the release that wrote it looked for that peak.</summary>
    internal bool SoughtThreshold { get; init; } = true;

    public Measure MeasureOf(RankBy by) => Parameters.Process.MeasureOf(by);

    public override bool IsSameRunAs(StudyRecord asked) => asked is RunRecord run && IsSameRunAs(run);

    private bool IsSameRunAs(RunRecord asked)
    {
        var understood = asked.Parameters.WithSweepDefaultsOf(this).AsUnderstoodBy(this);
        return Key(AsGiven(Parameters)) == asked.Key(AsGiven(understood));
    }

    /// <summary>Equal for runs that simulate the same outbreaks, if not equally many.</summary>
    public string WorkKey() =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{KernelVersion} {Key(Parameters.Work())}")));

    public RunRequest ToRequest() => new(Network.Hash, Parameters, KernelVersion);

    private string Key(RunParameters parameters) =>
        Whole.Hash + Immune?.Hash + JsonSerializer.Serialize(parameters, ResultJson.Options);
}
