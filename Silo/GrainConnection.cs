using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using Orleans.Storage;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;

namespace Spreaders.Silo;

/// <summary>A client's way to the grains: a silo in its own process, or a cluster. Beyond this, one code path.</summary>
internal sealed class GrainConnection(IHost host, SqliteGrainStorage? storage) : IAsyncDisposable
{
    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    public bool IsEmbedded => storage is not null;

    /// <summary>Why the embedded silo's state file can no longer be used, if so.</summary>
    public string? Failure => storage?.File?.Failure;

    /// <summary>Starts a silo that opens no socket, and keeps its state in the file given to <see cref="OpenState"/>.</summary>
    public static async Task<GrainConnection> Embedded(int threads)
    {
        // A checkpoint in the user's own folder waits for as long as they like.
        var settings = new WorkerSettings(threads) { KeepResults = TimeSpan.FromDays(36_500) };
        var host = Hosts
            .Create()
            .UseOrleans(silo =>
            {
                silo.AddSpreaders(settings)
                    .UseLocalhostClustering(gatewayPort: 0)
                    .Configure<ClusterOptions>(Hosts.Name)
                    .UseInMemoryReminderService();
                silo.Services.AddSingleton<SqliteGrainStorage>()
                    .AddSingleton<IGrainStorage>(services => services.GetRequiredService<SqliteGrainStorage>());
                foreach (
                    var listener in silo
                        .Services.Where(one =>
                            one.IsKeyedService && one.ServiceType == typeof(IConnectionListenerFactory)
                        )
                        .ToList()
                )
                {
                    silo.Services.Remove(listener);
                    silo.Services.AddKeyedSingleton<IConnectionListenerFactory, DeafListener>(listener.ServiceKey);
                }
            })
            .Build();
        await host.StartAsync();
        return new GrainConnection(host, host.Services.GetRequiredService<SqliteGrainStorage>());
    }

    public static async Task<GrainConnection> Cluster(
        RedisAddress redis,
        MutualTls? tls,
        CancellationToken cancellation
    )
    {
        await redis.Check();
        var host = Hosts
            .Create()
            .UseOrleansClient(client =>
            {
                client
                    .Configure<ClusterOptions>(Hosts.Name)
                    .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5))
                    .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromSeconds(15))
                    .UseRedisClustering(options => options.ConfigurationOptions = redis.Options())
                    .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
                if (tls is not null)
                {
                    client.UseTls(tls.Configure);
                }
            })
            .Build();
        try
        {
            await host.StartAsync(cancellation).WaitAsync(TimeSpan.FromSeconds(20), cancellation);
            return new GrainConnection(host, null);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            var listed = await host.Services.GetRequiredService<IGatewayListProvider>().GetGateways();
            throw new FailureException(
                listed.Count == 0
                    ? $"The cluster at {redis} has no silos. Start one with 'spreaders silo --cluster {redis}'."
                    : $"None of the {listed.Count} silo(s) listed in the cluster at {redis} accepted a connection. They are down or "
                        + "out of reach, or they and this client disagree on TLS (--tls-cert, --tls-key, --tls-ca)."
            );
        }
    }

    /// <summary>Gives an embedded silo its state file. A cluster has its own store.</summary>
    public void OpenState(string path) => storage?.File = new SqliteStateFile(path);

    /// <summary>Lets go of the state file, so that it can be deleted.</summary>
    public void CloseState() => storage?.File?.Dispose();

    /// <summary>Spares an embedded silo from loading a second copy of the client's network.</summary>
    public void Share(string hash, Network network) => host.Services.GetService<GraphCache>()?.Offer(hash, network);

    public async ValueTask DisposeAsync()
    {
        // State is stored as it changes, so an embedded silo has nothing to hand over and is simply cut off.
        using var patience = new CancellationTokenSource(IsEmbedded ? 0 : 2000);
        await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        CloseState();
        host.Dispose();
    }
}
