using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Storage;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Releases;
using Spreaders.Silo.Cluster;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Silo.Hosting;

/// <summary>A silo whose membership, state and reminders are in Redis.</summary>
internal static class ClusterSilo
{
    /// <summary>These warn at every start of what is meant: workstation GC, short reminders, a first watchdog tick.</summary>
    private static readonly string?[] Chatty =
    [
        "Orleans.Runtime.Silo",
        "Orleans.Hosting.ReminderOptionsValidator",
        "Orleans.Runtime.Watchdog",
        "Orleans.Runtime.SiloLifecycleSubject",
    ];

    /// <summary>Works until cancelled, and then leaves the cluster in good order.</summary>
    public static async Task Run(
        RedisAddress redis,
        MutualTls? tls,
        IPEndPoint endpoint,
        int gatewayPort,
        WorkerSettings settings,
        CancellationToken cancellation
    )
    {
        await redis.Check();
        using var telemetry = TelemetryExport.Start("spreaders-silo", endpoint.ToString());
        using var host = Hosts
            .Create()
            .ConfigureLogging(logging =>
                logging
                    .AddFilter(
                        (category, level) => level >= (Chatty.Contains(category) ? LogLevel.Error : LogLevel.Warning)
                    )
                    .AddProvider(new LineLogger(redis.Hide))
            )
            .UseOrleans(silo =>
            {
                silo.AddSpreaders(settings)
                    .AllowMixedReleases()
                    .Configure<ClusterOptions>(Hosts.Name)
                    .ConfigureEndpoints(endpoint.Address, endpoint.Port, gatewayPort)
                    .Configure<ClusterMembershipOptions>(Membership)
                    .UseRedisClustering(options => options.ConfigurationOptions = redis.Options())
                    .UseRedisReminderService(options => options.ConfigurationOptions = redis.Options())
                    .AddRedisGrainStorageAsDefault(builder =>
                        builder.Configure<Serializer>(
                            (options, serializer) =>
                            {
                                options.ConfigurationOptions = redis.Options();
                                options.DeleteStateOnClear = true;
                                options.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer);
                            }
                        )
                    );
                silo.Services.AddSingleton<IFatalErrorHandler, Eviction>();
                if (tls is not null)
                {
                    silo.UseTls(tls.Configure);
                }
            })
            .Build();
        try
        {
            await host.StartAsync(cancellation);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            throw new FailureException(
                $"The silo could not join the cluster at {redis}: {redis.Hide(Faults.Describe(fault))}"
            );
        }

        Console.WriteLine($"Silo {endpoint} is ready, with --threads {settings.Threads}, in the cluster at {redis}.");
        await host.WaitForShutdownAsync(cancellation);
        Console.WriteLine($"Silo {endpoint} has left the cluster.");
    }

    // The probes keep their defaults: shorter ones get a busy silo evicted.
    private static void Membership(ClusterMembershipOptions options)
    {
        // After a whole cluster is killed, new silos wait until the old ones have missed three of these.
        options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        options.DefunctSiloExpiration = TimeSpan.FromHours(1);
    }

    /// <summary>Ends a silo that the others have declared dead with a line, where Orleans would dump core.</summary>
    private sealed class Eviction : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            var cause = SafeText.Of((context ?? exception?.Message ?? "").Split('\n')[0]);
            Console.Error.WriteLine($"error: This silo is no longer part of the cluster; start it again. {cause}");
            Environment.Exit(ExitCode.Failed);
        }
    }
}
