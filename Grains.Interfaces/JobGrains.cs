using Orleans.CodeGeneration;
using Orleans.Concurrency;
using Spreaders.Core.Estimates;

namespace Spreaders.Grains.Interfaces;

// A job can outlast the timeout of any call, so it is polled. Advance starts the job unless it is under way, waits a
// few seconds at most, and says whether it is done. A job that nobody has polled for a minute is abandoned. A job
// that fails throws SiloFaultException, and its grain moves to the next silo before it is polled again.

/// <summary>The pilot of one run and p: a short trial that tunes the kernel and measures the cost of a run.</summary>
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

/// <summary>Asks the study of one run and p for its next round, given the sums of the rounds that are done.</summary>
[Alias("planner"), Version(Release.Version)]
internal interface IPlannerGrain : IGrainWithStringKey
{
    /// <summary>Null until it is decided.</summary>
    [Alias("advance")]
    Task<NextRound?> Advance(Guid run, int point, RunRequest request, PointLayout layout);

    [Alias("stop")]
    Task Stop();
}

/// <summary>Simulates a range of a round's rows and runs, and reports the sums to their aggregator.</summary>
[Alias("batch"), Version(Release.Version)]
internal interface IBatchGrain : IGrainWithStringKey
{
    [Alias("advance")]
    Task<bool> Advance(BatchOrder order);

    [Alias("stop")]
    Task Stop();
}

/// <summary>A theory or the centralities, computed once for all runs. Keyed by <see cref="SolverKey.Id"/>.</summary>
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

/// <summary>Does one job of a choice of nodes, and keeps its answer until the run is deleted.</summary>
[Alias("choice-job"), Version(Release.Version)]
internal interface IChoiceJobGrain : IGrainWithStringKey
{
    /// <summary>The answer as <see cref="StrictJson"/>, or null until there is one.</summary>
    [Alias("advance")]
    Task<string?> Advance(ChoiceJobOrder order);

    [Alias("stop")]
    Task Stop();

    [Alias("delete")]
    Task Delete();
}

/// <summary>A job of a choice as <see cref="StrictJson"/>, with its run's request narrowed to its p.</summary>
[GenerateSerializer, Immutable, Alias("choice-job-order")]
internal sealed record ChoiceJobOrder(
    [property: Id(0)] Guid Run,
    [property: Id(1)] int Point,
    [property: Id(2)] RunRequest Request,
    [property: Id(3)] string JobJson
);

/// <summary>The work of one batch, and the key of the aggregator that takes its sums.</summary>
/// <remarks>
/// The round travels as <see cref="StrictJson"/>, with only this batch's rows and scenarios. A batch of shared samples
/// reports to every shard instead, whose key is <see cref="SharedPrefix"/> followed by the shard's number.
/// </remarks>
[GenerateSerializer, Immutable, Alias("batch-order")]
internal sealed record BatchOrder(
    [property: Id(0)] RunRequest Point,
    [property: Id(1)] PointLayout Layout,
    [property: Id(2)] string Aggregator,
    [property: Id(3)] int FirstRow,
    [property: Id(4)] int RowCount,
    [property: Id(5)] long FirstRun,
    [property: Id(6)] long Runs,
    [property: Id(7)] string RoundJson,
    [property: Id(8)] string? SharedPrefix
);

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
