using System.Runtime.InteropServices;
using Orleans.Placement;
using Spreaders.Core;
using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Jobs;

/// <summary>Computes a theory or the centralities, three values a node, and keeps them in storage only.</summary>
[GrainType("solver"), RandomPlacement]
internal sealed class SolverGrain(
    [PersistentState("solver")] IPersistentState<SolverState> storage,
    BlobStore blobs,
    GraphCache graphs,
    ComputePool pool
) : StoredGrain<SolverState>(storage), ISolverGrain, IDisposable
{
    private readonly LeasedJob job = new();

    private string Key => this.GetPrimaryKeyString();

    public Task<bool> Advance(SolverKey key, string? traceParent) =>
        key.Id == Key
            ? job.Advance(token => State.Notes is null ? Run(key, traceParent, token) : Task.CompletedTask)
            : throw new ArgumentException("A solver was asked for another's work.");

    public async Task<SolverChunk> Read(int index)
    {
        var notes = State.Notes ?? throw new LostDataException("A solver's result is missing.");
        try
        {
            return new SolverChunk(await blobs.Get(Key, index), notes);
        }
        catch (LostDataException) when (index >= 0 && index < State.Chunks)
        {
            // The store has lost a chunk, so whoever asks next solves again.
            State.Notes = null;
            await Save();
            throw;
        }
    }

    // This only deletes, so it works in a full store. After a crash halfway, Read finds a chunk missing.
    public async Task Delete()
    {
        await job.Stop();
        await blobs.Delete(Key, State.Chunks);
        await Erase();
    }

    public void Dispose() => job.Dispose();

    private static (double[][], IReadOnlyList<string>) Solve(Network network, SolverKey key, CancellationToken token)
    {
        if (key.Theory is { } theory)
        {
            var prediction = Prediction.Solve(network, theory, key.Epidemic, key.MaxSteps, token);
            return ([prediction.Chances, prediction.Durations, prediction.Sizes], prediction.Notes);
        }

        var table = CentralityTable.Compute(network, token);
        return ([table.KCoreColumn, table.EigenvectorColumn, table.NonBacktrackingColumn], table.Notes);
    }

    private async Task Run(SolverKey key, string? traceParent, CancellationToken cancellation)
    {
        using var span = this.StartSpan($"solve {key.Name}", traceParent, key.P);
        var network = await graphs.Get(key.GraphHash);
        var (columns, notes) = await pool.Run(this, (_, token) => Solve(network, key, token), cancellation);

        // The chunks are counted before they are stored, so that Delete finds them all.
        State.Chunks = (network.NodeCount + SolverChunk.Nodes - 1) / SolverChunk.Nodes;
        await Save();
        for (var index = 0; index < State.Chunks; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var nodes = (index * SolverChunk.Nodes)..Math.Min(network.NodeCount, (index + 1) * SolverChunk.Nodes);
            double[] values = [.. columns[0].AsSpan(nodes), .. columns[1].AsSpan(nodes), .. columns[2].AsSpan(nodes)];
            await blobs.Put(Key, index, MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
        }

        State.Notes = [.. notes];
        await Save();
    }
}

[GenerateSerializer, Alias("solver-state")]
internal sealed class SolverState : StoredState
{
    [Id(0)]
    public int Chunks { get; set; }

    /// <summary>Null until every chunk is stored.</summary>
    [Id(1)]
    public string[]? Notes { get; set; }
}
