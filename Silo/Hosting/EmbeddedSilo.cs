using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;
using Spreaders.Silo.Storage;

namespace Spreaders.Silo.Hosting;

/// <summary>A silo in the client's own process. It opens no socket, and keeps its state in one file.</summary>
internal sealed class EmbeddedSilo(IHost host) : IAsyncDisposable
{
    private readonly SqliteGrainStorage storage = host.Services.GetRequiredService<SqliteGrainStorage>();

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>Why the state file can no longer be used, if so.</summary>
    public string? Failure => storage.File?.Failure;

    /// <summary>Starts with no state file: call <see cref="OpenState"/> before any grain.</summary>
    public static async Task<EmbeddedSilo> Start(int threads)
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
                ReplaceListeners(silo.Services);
            })
            .Build();
        await host.StartAsync();
        return new EmbeddedSilo(host);
    }

    public void OpenState(string path) => storage.File = new SqliteStateFile(path);

    /// <summary>Lets go of the state file, so that it can be deleted.</summary>
    public void CloseState() => storage.File?.Dispose();

    /// <summary>Spares the silo from loading a second copy of the client's network.</summary>
    public void Share(string hash, Network network) =>
        host.Services.GetRequiredService<GraphCache>().Offer(hash, network);

    public async ValueTask DisposeAsync()
    {
        // State is stored as it changes, so there is nothing to hand over and the silo is simply cut off.
        await host.StopAsync(new CancellationToken(canceled: true))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        CloseState();
        host.Dispose();
    }

    private static void ReplaceListeners(IServiceCollection services)
    {
        var listeners = services.Where(one =>
            one.IsKeyedService && one.ServiceType == typeof(IConnectionListenerFactory)
        );
        foreach (var listener in listeners.ToList())
        {
            services.Remove(listener);
            services.AddKeyedSingleton<IConnectionListenerFactory, NullListener>(listener.ServiceKey);
        }
    }
}
