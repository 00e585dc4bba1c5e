using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Storage;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Grains.Releases;
using Spreaders.Silo.Cluster;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Silo.Hosting;

/// <summary>A silo whose membership, state and reminders are in Redis.</summary>
internal sealed class ClusterSilo(RedisAddress redis, MutualTls? tls, IPEndPoint endpoint, int gatewayPort)
{
    // A silo must end within 30 s: 20 s to leave, 5 s to read from Redis whether it has, and 2 s to send its spans.
    private static readonly TimeSpan LongestLeave = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongestRead = TimeSpan.FromSeconds(5);

    /// <summary>Works until cancelled, and then leaves the cluster in good order if it can.</summary>
    public async Task Run(WorkerSettings settings, CancellationToken cancellation)
    {
        using var log = new LineLogger(redis.Hide);
        await RedisCheck.ForSilo(redis, log.Warn, cancellation);
        using var telemetry = TelemetryExport.Start("spreaders-silo", endpoint.ToString());

        // The host is never disposed: that would wait for Redis, and the process ends with this method.
        var host = Hosts
            .Create()
            .ConfigureLogging(logging => logging.SetMinimumLevel(LogLevel.Warning).AddProvider(log))
            .UseOrleans(silo => Configure(silo.AddSpreaders(settings), log))
            .Build();
        await Join(host, log, cancellation);
        Console.WriteLine($"Silo {endpoint} is ready, with --threads {settings.Threads}, in the cluster at {redis}.");

        var watch = host.Services.GetRequiredService<MembershipWatch>();
        var hostStopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation, hostStopping);
        _ = watch.TellOfDepartures(stopping.Token);
        var lost = watch.UntilLost(stopping.Token);
        await lost.IgnoringFaults();
        if (lost.IsCompletedSuccessfully)
        {
            host.Services.GetRequiredService<Eviction>().Exit(await lost);
        }

        var obstacle = await Leave(host);
        log.End();
        Console.WriteLine(
            obstacle is null
                ? $"Silo {endpoint} has left the cluster."
                : $"Silo {endpoint} has stopped without signing off. The others will find it gone and redo its work. "
                    + SafeText.Of(redis.Hide(obstacle))
        );
    }

    /// <summary>Null if Redis has recorded that the silo has left, and otherwise why not.</summary>
    private static async Task<string?> Leave(IHost host)
    {
        var watch = host.Services.GetRequiredService<MembershipWatch>();
        var stop = Task.WhenAny(Task.Run(() => host.StopAsync()), Task.Delay(LongestLeave));
        using var deadline = new CancellationTokenSource(LongestLeave + LongestRead);
        try
        {
            // Orleans would wait minutes for a Redis that is down, so this keeps reading and gives up if a read fails.
            while (true)
            {
                var isLastRead = stop.IsCompleted;
                var isListed = await watch.IsListed().WaitAsync(LongestRead, deadline.Token);
                if (isLastRead)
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

    private async Task Join(IHost host, LineLogger log, CancellationToken cancellation)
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
                var cause = redis.Hide(Faults.Describe(fault));
                throw new FailureException($"The silo could not join the cluster at {redis}. {cause}");
            }

            // It may be listed already, and a row left behind would keep later silos waiting.
            await Task.WhenAny(start, Task.Delay(LongestRead, CancellationToken.None));
            await Leave(host);
            throw;
        }
    }

    private void Configure(ISiloBuilder silo, LineLogger log)
    {
        silo.AllowMixedReleases()
            .Configure<ClusterOptions>(Hosts.Name)
            .ConfigureEndpoints(endpoint.Address, endpoint.Port, gatewayPort)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // After a whole cluster is killed, new silos wait until the old ones have missed three of these.
                // The probes keep their defaults, since shorter ones get a busy silo evicted.
                options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
                options.DefunctSiloExpiration = TimeSpan.FromHours(1);
            })
            .UseRedisClustering(options => options.ConfigurationOptions = redis.Options())
            .UseRedisReminderService(options => options.ConfigurationOptions = redis.Options())
            .AddRedisGrainStorageAsDefault(storage => storage.Configure<Serializer>((options, serializer) =>
            {
                options.ConfigurationOptions = redis.Options();
                options.DeleteStateOnClear = true;
                options.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer);
            }));
        silo.Services.AddSingleton(log)
            .AddSingleton<MembershipWatch>()
            .AddSingleton<Eviction>()
            .AddSingleton<IFatalErrorHandler>(services => services.GetRequiredService<Eviction>());
        if (tls is not null)
        {
            silo.UseTls(tls.Configure);
        }
    }
}
