using Spreaders.Core.Networks;
using Spreaders.Silo.Cluster;
using Spreaders.Silo.Hosting;

namespace Spreaders.Client.Connections;

/// <summary>The way to the grains: a silo in its own process, or a cluster. Beyond this, one code path.</summary>
internal sealed class GrainConnection(IGrainFactory grains, IAsyncDisposable host) : IAsyncDisposable
{
    private readonly EmbeddedSilo? embedded = host as EmbeddedSilo;

    public IGrainFactory Grains => grains;

    public bool IsEmbedded => embedded is not null;

    /// <summary>Why the embedded silo's state file can no longer be used, if so.</summary>
    public string? Failure => embedded?.Failure;

    public static async Task<GrainConnection> Embedded(int threads)
    {
        var silo = await EmbeddedSilo.Start(threads);
        return new GrainConnection(silo.Grains, silo);
    }

    public static async Task<GrainConnection> Cluster(
        RedisAddress redis,
        MutualTls? tls,
        CancellationToken cancellation
    )
    {
        var client = await ClusterClient.Connect(redis, tls, cancellation);
        return new GrainConnection(client.Grains, client);
    }

    /// <summary>Gives an embedded silo its state file. A cluster has its own store.</summary>
    public void OpenState(string path) => embedded?.OpenState(path);

    /// <inheritdoc cref="EmbeddedSilo.CloseState"/>
    public void CloseState() => embedded?.CloseState();

    /// <inheritdoc cref="EmbeddedSilo.Share"/>
    public void Share(string hash, Network network) => embedded?.Share(hash, network);

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
