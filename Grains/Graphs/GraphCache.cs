using System.Diagnostics;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Graphs;

/// <summary>The silo's one copy of each network in use, shared by all its grains and released when idle.</summary>
internal sealed class GraphCache : IDisposable
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly IGrainFactory grains;
    private readonly BlobStore blobs;
    private readonly Timer sweeper;

    public GraphCache(IGrainFactory grains, BlobStore blobs, WorkerSettings settings)
    {
        this.grains = grains;
        this.blobs = blobs;
        var idle = TimeSpan.FromSeconds(Math.Min(60, settings.KeepNetworks.TotalSeconds));
        sweeper = new Timer(_ => Sweep(idle), null, idle, idle / 2);
    }

    /// <summary>The number of networks held.</summary>
    public int Count
    {
        get
        {
            lock (entries)
            {
                return entries.Values.Count(entry => entry.Held is not null);
            }
        }
    }

    /// <summary>Shares a network that this process already holds.</summary>
    public void Offer(string hash, Network network)
    {
        lock (entries)
        {
            entries[hash] = new Entry { Held = Task.FromResult(network) };
        }
    }

    /// <summary>The network. The graph grain passes the length, since it could not answer a call for it.</summary>
    public Task<Network> Get(string hash, long? length = null)
    {
        lock (entries)
        {
            entries.TryAdd(hash, new Entry());
            var entry = entries[hash];
            entry.LastUsed = Stopwatch.GetTimestamp();
            if (entry.Held is null or { IsFaulted: true } or { IsCanceled: true })
            {
                entry.Held =
                    entry.Released?.TryGetTarget(out var network) == true
                        ? Task.FromResult(network)
                        : Task.Run(() => Load(hash, length));
            }

            return entry.Held;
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

    // A long solver may still hold a released network; the weak reference finds that copy instead of loading another.
    private void Sweep(TimeSpan idle)
    {
        lock (entries)
        {
            foreach (var (hash, entry) in entries.Where(one => Stopwatch.GetElapsedTime(one.Value.LastUsed) > idle))
            {
                if (entry.Held is { IsCompleted: true } held)
                {
                    entry.Held = null;
                    entry.Released = held.IsCompletedSuccessfully ? new(held.Result) : null;
                }
                else if (entry.Held is null && entry.Released?.TryGetTarget(out _) != true)
                {
                    entries.Remove(hash);
                }
            }
        }
    }

    private sealed class Entry
    {
        public Task<Network>? Held { get; set; }

        public WeakReference<Network>? Released { get; set; }

        public long LastUsed { get; set; } = Stopwatch.GetTimestamp();
    }
}
