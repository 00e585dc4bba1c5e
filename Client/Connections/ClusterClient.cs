using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;
using Spreaders.Silo.Cluster;
using Spreaders.Silo.Hosting;

namespace Spreaders.Client.Connections;

/// <summary>An Orleans client, which finds a cluster's gateways in Redis.</summary>
internal static class ClusterClient
{
    public static async Task<IHost> Connect(RedisAddress redis, MutualTls? tls, CancellationToken cancellation)
    {
        await RedisCheck.ForClient(redis, cancellation);
        var host = Hosts.Create().UseOrleansClient(client => Configure(client, redis, tls)).Build();
        try
        {
            await host.StartAsync(cancellation).WaitAsync(TimeSpan.FromSeconds(20), cancellation);
            return host;
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            throw new FailureException(WhyNot(await host.Services.GetRequiredService<Gateways>().Listed(), redis));
        }
    }

    private static string WhyNot(List<MembershipEntry> listed, RedisAddress redis) =>
        listed.Count(Gateways.CanServe) switch
        {
            _ when listed is [] =>
                $"The cluster at {redis} has no silos. Start one with 'spreaders silo --cluster {redis}'.",
            0 => $"The cluster at {redis} has no silo later than release "
                + $"{listed.Max(silo => Release.OfSilo(silo.SiloName))}, and this client is of release "
                + $"{Release.Version}. Upgrade the silos first, or use a client of their release.",
            var fitting => $"None of the {fitting} silo(s) listed in the cluster at {redis} accepted a connection. "
                + "They are down or out of reach, or they and this client disagree on TLS "
                + "(--tls-cert, --tls-key, --tls-ca).",
        };

    private static void Configure(IClientBuilder client, RedisAddress redis, MutualTls? tls)
    {
        client
            .Configure<ClusterOptions>(Hosts.Name)
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5))
            .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromSeconds(15))
            .UseRedisClustering(options => options.ConfigurationOptions = redis.Options())
            .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
            .AddOutgoingGrainCallFilter(Release.Announce)
            .AddOutgoingGrainCallFilter(LossOnTheWire.Receive);
        client
            .Services.AddSingleton<Gateways>()
            .AddSingleton<IGatewayListProvider>(services => services.GetRequiredService<Gateways>());
        if (tls is not null)
        {
            client.UseTls(tls.Configure);
        }
    }
}
