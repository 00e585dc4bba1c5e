using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;
using Spreaders.Grains;
using Spreaders.Silo.Storage;

namespace Spreaders.Silo.Hosting;

/// <summary>A silo in the client's own process. It opens no socket, and keeps its state in one file.</summary>
internal static class EmbeddedSilo
{
    /// <summary>Starts with no state file: give its <see cref="SqliteGrainStorage"/> one before any call.</summary>
    public static Task<IHost> Start(int threads) =>
        Hosts.Create().UseOrleans(silo => Configure(silo, threads)).StartAsync();

    private static void Configure(ISiloBuilder silo, int threads)
    {
        // A checkpoint in the user's own folder waits for as long as they like.
        silo.AddSpreaders(new WorkerSettings(threads) { KeepResults = TimeSpan.FromDays(36_500) })
            .UseLocalhostClustering(gatewayPort: 0)
            .Configure<ClusterOptions>(Hosts.Name)
            .UseInMemoryReminderService();
        silo.Services.AddSingleton<SqliteGrainStorage>()
            .AddSingleton<IGrainStorage>(services => services.GetRequiredService<SqliteGrainStorage>());

        var listeners = silo.Services.Where(service => service.ServiceType == typeof(IConnectionListenerFactory));
        foreach (var listener in listeners.Where(service => service.IsKeyedService).ToList())
        {
            silo.Services.Remove(listener);
            silo.Services.AddKeyedSingleton<IConnectionListenerFactory, NullListener>(listener.ServiceKey);
        }
    }
}
