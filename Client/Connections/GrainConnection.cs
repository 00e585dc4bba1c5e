using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;
using Spreaders.Silo.Cluster;
using Spreaders.Silo.Hosting;
using Spreaders.Silo.Storage;

namespace Spreaders.Client.Connections;

/// <summary>The way to the grains: a silo in this process, or a cluster's client. Both take the same calls.</summary>
internal sealed class GrainConnection(IHost host) : IAsyncDisposable
{
    /// <summary>The time that a cluster's client gets to close its connections.</summary>
    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(2);

    /// <summary>Null for a cluster, which has its own store.</summary>
    private readonly SqliteGrainStorage? storage = host.Services.GetService<SqliteGrainStorage>();

    public IGrainFactory Grains { get; } = host.Services.GetRequiredService<IGrainFactory>();

    public bool IsEmbedded => storage is not null;

    /// <summary>Why the embedded silo's state file can no longer be used, if so.</summary>
    public string? Failure => storage?.File?.Failure;

    public static async Task<GrainConnection> Embedded(int threads) => new(await EmbeddedSilo.Start(threads));

    public static async Task<GrainConnection> Cluster(RedisAddress redis, MutualTls? tls, CancellationToken token) =>
        new(await ClusterClient.Connect(redis, tls, token));

    /// <summary>Gives an embedded silo its state file.</summary>
    public void OpenState(string path) => storage?.File = new SqliteStateFile(path);

    /// <summary>Lets go of the state file, so that it can be deleted.</summary>
    public void CloseState() => storage?.File?.Dispose();

    /// <summary>Spares an embedded silo from loading a second copy of the client's network.</summary>
    public void Share(string hash, Network network) => host.Services.GetService<GraphCache>()?.Offer(hash, network);

    public async ValueTask DisposeAsync()
    {
        // An embedded silo stores its state as it changes, so it has nothing to hand over and is simply cut off.
        using var deadline = new CancellationTokenSource(IsEmbedded ? TimeSpan.Zero : LongestGoodbye);
        await host.StopAsync(deadline.Token).IgnoringFaults();
        CloseState();
        host.Dispose();
    }
}
