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
    /// <summary>With a last look at Redis and 2 s for the last spans, a silo ends within 30 s.</summary>
    private static readonly TimeSpan LongestLeave = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan LongestLook = TimeSpan.FromSeconds(5);

    /// <summary>Works until cancelled, and then leaves the cluster in good order if it can.</summary>
    public static async Task Run(
        RedisAddress redis,
        MutualTls? tls,
        IPEndPoint endpoint,
        int gatewayPort,
        WorkerSettings settings,
        CancellationToken cancellation
    )
    {
        using var log = new LineLogger(redis.Hide);
        await RedisCheck.ForSilo(redis, log.Warn, cancellation);
        using var telemetry = TelemetryExport.Start("spreaders-silo", endpoint.ToString());

        // Never disposed: that waits for Redis, and the process ends with this method.
        var host = Build(redis, tls, endpoint, gatewayPort, settings, log);
        await Join(host, redis, log, cancellation);
        Console.WriteLine($"Silo {endpoint} is ready, with --threads {settings.Threads}, in the cluster at {redis}.");

        var watch = host.Services.GetRequiredService<MembershipWatch>();
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation,
            host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        );
        _ = watch.TellOfDepartures(stopping.Token);
        var lost = watch.UntilLost(stopping.Token);
        await Task.WhenAny(lost);
        if (lost.IsCompletedSuccessfully)
        {
            host.Services.GetRequiredService<Eviction>().Exit(await lost);
        }

        var obstacle = await Leave(host, watch);
        log.End();
        Console.WriteLine(
            obstacle is null
                ? $"Silo {endpoint} has left the cluster."
                : $"Silo {endpoint} has stopped without signing off. The others will find it gone and redo its work. "
                    + SafeText.Of(redis.Hide(obstacle))
        );
    }

    private static async Task Join(IHost host, RedisAddress redis, LineLogger log, CancellationToken cancellation)
    {
        var start = host.StartAsync(cancellation);
        try
        {
            await start.WaitAsync(cancellation);
        }
        catch (Exception fault)
        {
            log.End();
            if (!cancellation.IsCancellationRequested)
            {
                throw new FailureException(
                    $"The silo could not join the cluster at {redis}. {redis.Hide(Faults.Describe(fault))}"
                );
            }

            // It may be listed already, and a row left behind would keep later silos waiting.
            await Task.WhenAny(start, Task.Delay(LongestLook, CancellationToken.None));
            await Leave(host, host.Services.GetRequiredService<MembershipWatch>());
            throw;
        }
    }

    /// <summary>Null if Redis has it that the silo has left, and otherwise why not.</summary>
    private static async Task<string?> Leave(IHost host, MembershipWatch watch)
    {
        var stop = Task.WhenAny(Task.Run(() => host.StopAsync()), Task.Delay(LongestLeave));
        using var deadline = new CancellationTokenSource(LongestLeave + LongestLook);
        try
        {
            // Orleans waits minutes for a Redis that is away, so the first look that fails ends the attempt.
            while (true)
            {
                var isLastLook = stop.IsCompleted;
                var isListed = await watch.IsListed().WaitAsync(LongestLook, deadline.Token);
                if (isLastLook)
                {
                    return isListed ? "Redis took no write, or other silos did not answer in time." : null;
                }

                await Task.WhenAny(stop, Task.Delay(TimeSpan.FromSeconds(1)));
            }
        }
        catch (Exception fault)
        {
            return fault is TimeoutException or OperationCanceledException ? Faults.RedisAway : Faults.Describe(fault);
        }
    }

    private static IHost Build(
        RedisAddress redis,
        MutualTls? tls,
        IPEndPoint endpoint,
        int gatewayPort,
        WorkerSettings settings,
        LineLogger log
    ) =>
        Hosts
            .Create()
            .ConfigureLogging(logging => logging.SetMinimumLevel(LogLevel.Warning).AddProvider(log))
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
                silo.Services.AddSingleton(log)
                    .AddSingleton<MembershipWatch>()
                    .AddSingleton<Eviction>()
                    .AddSingleton<IFatalErrorHandler>(services => services.GetRequiredService<Eviction>());
                if (tls is not null)
                {
                    silo.UseTls(tls.Configure);
                }
            })
            .Build();

    // The probes keep their defaults: shorter ones get a busy silo evicted.
    private static void Membership(ClusterMembershipOptions options)
    {
        // After a whole cluster is killed, new silos wait until the old ones have missed three of these.
        options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        options.DefunctSiloExpiration = TimeSpan.FromHours(1);
    }
}
