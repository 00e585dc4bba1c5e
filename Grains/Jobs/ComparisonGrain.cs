using Orleans.Placement;
using Spreaders.Core;
using Spreaders.Core.Comparisons;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Jobs;

/// <summary>Compares the simulation of one p with the solvers. Rank measures need all shards in one place.</summary>
[GrainType("comparison"), RandomPlacement]
internal sealed class ComparisonGrain(
    [PersistentState("comparison")] IPersistentState<ComparisonState> storage,
    GraphCache graphs,
    ComputePool pool
) : StoredGrain<ComparisonState>(storage), IComparisonGrain, IDisposable
{
    private readonly LeasedJob job = new();

    public Task<bool> Advance(Guid run, int point, RunRequest request, PointLayout layout)
    {
        request.Validate();
        return job.Advance(cancellation =>
            State.Json is null ? Run(run, point, request, layout, cancellation) : Task.CompletedTask
        );
    }

    public Task<string> Read() =>
        Task.FromResult(State.Json ?? throw new LostDataException("A comparison is missing."));

    public async Task Delete()
    {
        await job.Stop();
        await Erase();
    }

    public void Dispose() => job.Dispose();

    private async Task Run(Guid run, int point, RunRequest request, PointLayout layout, CancellationToken cancellation)
    {
        var parameters = request.Parameters;
        using var span = this.StartSpan("compare", request.TraceParent, parameters.P[0]);
        var results = new RunResults(GrainFactory, run, await graphs.Get(request.GraphHash));
        var ranking = await results.Ranking(point, request, layout);
        var predictions = await results.Predictions(request);
        var centralities = await results.Centralities(request);
        var agreement = await pool.Run(
            this,
            (_, token) => Agreement.Of(ranking.Result(), parameters.RankBy, predictions, centralities, token),
            cancellation
        );
        State.Json = ComparisonCodec.Encode(agreement);
        await Save();
    }
}

[GenerateSerializer, Alias("comparison-state")]
internal sealed class ComparisonState : StoredState
{
    [Id(0)]
    public string? Json { get; set; }
}
