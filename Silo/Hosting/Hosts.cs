using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Spreaders.Silo.Hosting;

/// <summary>What every Orleans host of the product has in common.</summary>
internal static class Hosts
{
    /// <summary>A host that reads no settings files, logs nothing and leaves signals to the command line.</summary>
    public static IHostBuilder Create() =>
        new HostBuilder().ConfigureServices(services => services.AddSingleton<IHostLifetime, NoSignals>());

    /// <summary>These names are part of every key in Redis.</summary>
    public static void Name(ClusterOptions options) => options.ClusterId = options.ServiceId = "spreaders";

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
