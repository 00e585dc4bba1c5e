using System.Diagnostics;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Graphs;

/// <summary>The silo's one copy of each network in use, shared by all its grains and released when idle.</summary>
internal sealed class GraphCache : IDisposable
{
    private readonly Dictionary<string, (Task<Network> Loading, long LastUsed)> held = [];

    /// <summary>A long solver may still use a released network. This finds that copy, so no other is loaded.</summary>
    private readonly Dictionary<string, WeakReference<Network>> released = [];
    private readonly IGrainFactory grains;
    private readonly BlobStore blobs;
    private readonly Timer sweeper;

    public GraphCache(IGrainFactory grains, BlobStore blobs, WorkerSettings settings)
    {
        this.grains = grains;
        this.blobs = blobs;
        Idle = TimeSpan.FromSeconds(Math.Min(60, settings.KeepNetworks.TotalSeconds));
        sweeper = new Timer(_ => Sweep(), null, Idle, Idle / 2);
    }

    /// <summary>How long a network is held after its last use.</summary>
    public TimeSpan Idle { get; }

    /// <summary>Shares a network that this process already holds.</summary>
    public void Offer(string hash, Network network)
    {
        lock (held)
        {
            held[hash] = (Task.FromResult(network), Stopwatch.GetTimestamp());
        }
    }

    /// <summary>The network. Only the graph grain passes the length: asking itself for that would deadlock.</summary>
    public Task<Network> Get(string hash, long? length = null)
    {
        lock (held)
        {
            var loading = held.GetValueOrDefault(hash).Loading;
            if (loading is null or { IsFaulted: true } or { IsCanceled: true })
            {
                loading = released.TryGetValue(hash, out var weak) && weak.TryGetTarget(out var network)
                    ? Task.FromResult(network)
                    : Task.Run(() => Load(hash, length));
            }

            held[hash] = (loading, Stopwatch.GetTimestamp());
            return loading;
        }
    }

    public void Dispose() => sweeper.Dispose();

    private async Task<Network> Load(string hash, long? length)
    {
        using var span = Activity.Current is null ? null : Telemetry.Source.StartActivity("fetch network");
        Task<byte[]> Chunk(int index) => blobs.Get(hash, index);
        return length is { } uploaded
            ? await GraphTransfer.Receive(hash, uploaded, Chunk)
            : await GraphTransfer.Fetch(grains.GetGrain<IGraphGrain>(hash), Chunk);
    }

    private void Sweep()
    {
        lock (held)
        {
            var unused = held.Where(one => Stopwatch.GetElapsedTime(one.Value.LastUsed) > Idle);
            foreach (var (hash, (loading, _)) in unused.Where(one => one.Value.Loading.IsCompleted))
            {
                held.Remove(hash);
                if (loading.IsCompletedSuccessfully)
                {
                    released[hash] = new(loading.Result);
                }
            }

            foreach (var (hash, _) in released.Where(one => !one.Value.TryGetTarget(out _)))
            {
                released.Remove(hash);
            }
        }
    }
}
