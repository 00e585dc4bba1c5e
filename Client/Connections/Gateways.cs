using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Messaging;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Connections;

/// <summary>The gateways of this release and later ones. An earlier one would drop fields unknown to it.</summary>
internal sealed class Gateways(IMembershipTable table, IOptions<GatewayOptions> options) : IGatewayListProvider
{
    public TimeSpan MaxStaleness => options.Value.GatewayListRefreshPeriod;

    public bool IsUpdatable => true;

    // A client writes nothing, or it could not connect to a full Redis to cancel a run.
    public Task InitializeGatewayListProvider() => table.InitializeMembershipTableAsync(tryInitTableVersion: false);

    public async Task<IList<Uri>> GetGateways() => [.. (await Listed()).Where(CanServe).Select(Address)];

    /// <summary>The silos that take clients, of any release.</summary>
    public async Task<List<MembershipEntry>> Listed()
    {
        try
        {
            var members = (await table.ReadAllAsync()).Members.Select(member => member.Item1);
            return [.. members.Where(silo => silo is { Status: SiloStatus.Active, ProxyPort: not 0 })];
        }
        catch (RedisClusteringException)
        {
            // No silo has made the table yet, or Redis has lost it.
            return [];
        }
    }

    public static bool CanServe(MembershipEntry silo) => Release.OfSilo(silo.SiloName) >= Release.Version;

    private static Uri Address(MembershipEntry silo) =>
        SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, silo.SiloAddress.Generation).ToGatewayUri();
}
