using Orleans.CodeGeneration;
using Orleans.Concurrency;
using Spreaders.Core.Estimates;

namespace Spreaders.Grains.Interfaces;

// A job can outlast any call's timeout. So Advance starts the job unless it is under way, waits a few seconds at
// most, and says whether it is done. A job that nobody has asked after for a minute is abandoned.
// One that fails throws SiloFaultException, and is on the next silo when it is asked again.

/// <summary>The pilot of one run and p.</summary>
[Alias("pilot"), Version(Release.Version)]
internal interface IPilotGrain : IGrainWithStringKey
{
    /// <summary>Null until the pilot is done.</summary>
    [Alias("advance")]
    Task<PointLayout?> Advance(RunRequest point);

    /// <summary>The share of the pilot that is done.</summary>
    [Alias("fraction")]
    Task<double> Fraction();

    [Alias("stop")]
    Task Stop();
}

/// <summary>Asks Core for the next round of one run and p, given the sums of the rounds that are done.</summary>
[Alias("planner"), Version(Release.Version)]
internal interface IPlannerGrain : IGrainWithStringKey
{
    /// <summary>Null until it is decided.</summary>
    [Alias("advance")]
    Task<NextRound?> Advance(Guid run, int point, RunRequest request, PointLayout layout);

    [Alias("stop")]
    Task Stop();
}

/// <summary>A range of seed nodes and of runs, for one run and p. It reports its sums to their aggregator.</summary>
[Alias("batch"), Version(Release.Version)]
internal interface IBatchGrain : IGrainWithStringKey
{
    [Alias("advance")]
    Task<bool> Advance(BatchOrder order);

    [Alias("stop")]
    Task Stop();
}

/// <summary>
/// One theory, or the centralities, computed once and held for all runs. Keyed by <see cref="SolverKey"/>.
/// </summary>
[Alias("solver"), Version(Release.Version)]
internal interface ISolverGrain : IGrainWithStringKey
{
    [Alias("advance"), AlwaysInterleave]
    Task<bool> Advance(SolverKey key, string? traceParent);

    [Alias("read")]
    Task<SolverChunk> Read(int index);

    [Alias("delete")]
    Task Delete();
}

/// <summary>The aggregator of a whole p: it gathers the shards and compares them with the solvers' results.</summary>
[Alias("comparison"), Version(Release.Version)]
internal interface IComparisonGrain : IGrainWithStringKey
{
    [Alias("advance")]
    Task<bool> Advance(Guid run, int point, RunRequest request, PointLayout layout);

    /// <summary>The comparison as JSON.</summary>
    [Alias("read")]
    Task<string> Read();

    [Alias("delete")]
    Task Delete();
}

[GenerateSerializer, Immutable, Alias("batch-order")]
internal sealed record BatchOrder(
    [property: Id(0)] RunRequest Point,
    [property: Id(1)] PointLayout Layout,
    [property: Id(2)] string Aggregator,
    [property: Id(3)] int FirstNode,
    [property: Id(4)] int Nodes,
    [property: Id(5)] long FirstRun,
    [property: Id(6)] long Runs
)
{
    /// <summary>
    /// The batch's round, with only its own seeds, as <see cref="StrictJson"/>. Release 1 sends none.
    /// </summary>
    [Id(7)]
    public string? RoundJson { get; init; }

    /// <summary>If the batch spans all shards: their aggregators' keys, less the shard's number.</summary>
    [Id(8)]
    public string? SharedPrefix { get; init; }

    public Round Round =>
        RoundJson is null ? Round.FirstStage(Point.Parameters.Runs ?? 0) : StrictJson.Read<Round>(RoundJson);
}

/// <summary>A round as <see cref="StrictJson"/>, or null if none is left.</summary>
[GenerateSerializer, Immutable, Alias("next-round")]
internal sealed record NextRound([property: Id(0)] string? Json)
{
    public Round? Round => Json is null ? null : StrictJson.Read<Round>(Json);
}

/// <summary>Three columns for a range of nodes, one after the other, and the solver's notes.</summary>
[GenerateSerializer, Immutable, Alias("solver-chunk")]
internal sealed record SolverChunk([property: Id(0)] byte[] Values, [property: Id(1)] string[] Notes)
{
    public const int Nodes = 1 << 15;
}
