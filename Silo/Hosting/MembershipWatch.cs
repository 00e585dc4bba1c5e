using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using Spreaders.Grains;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Silo.Hosting;

/// <summary>Keeps reading a silo's own row in Redis, since Orleans does not notice when that is gone.</summary>
/// <remarks>Only an answer from Redis counts: while it is down or loading, the silo stays and waits.</remarks>
internal sealed class MembershipWatch(
    IMembershipTable table,
    IClusterMembershipService membership,
    ILocalSiloDetails self,
    LineLogger log
)
{
    public const string DeclaredDead = "the other silos got no answer from it and declared it dead";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    /// <summary>Returns, with the reason, when the silo is no longer a member.</summary>
    public async Task<string> UntilLost(CancellationToken cancellation)
    {
        string? trouble = null;
        for (; ; await Task.Delay(Period, cancellation))
        {
            try
            {
                if (await WhyLost(cancellation) is { } reason)
                {
                    return reason;
                }

                if (trouble is not null)
                {
                    log.Write(LogLevel.Information, "Redis answers again, and work carries on.");
                    trouble = null;
                }
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested)
            {
                if (trouble != Faults.Describe(fault))
                {
                    trouble = Faults.Describe(fault);
                    log.Warn($"This silo waits for Redis. {trouble}");
                }
            }
        }
    }

    /// <summary>Logs each silo that was a member and is one no longer.</summary>
    public async Task TellOfDepartures(CancellationToken cancellation)
    {
        var present = new HashSet<SiloAddress>();
        await foreach (var snapshot in membership.MembershipUpdates.WithCancellation(cancellation))
        {
            foreach (var silo in present.Where(one => snapshot.GetSiloStatus(one) == SiloStatus.Dead).ToList())
            {
                present.Remove(silo);
                log.Write(LogLevel.Information, $"Silo {silo.Endpoint} is gone. The others take over its work.");
            }

            var active = snapshot.Members.Keys.Where(one => snapshot.GetSiloStatus(one) == SiloStatus.Active);
            present.UnionWith(active.Except([self.SiloAddress]));
        }
    }

    /// <summary>Whether Redis lists this silo as anything but dead. Throws if it cannot say.</summary>
    public async Task<bool> IsListed() =>
        (await table.ReadRowAsync(self.SiloAddress)).Members is [{ Item1.Status: not SiloStatus.Dead }];

    private async Task<string?> WhyLost(CancellationToken cancellation)
    {
        // This version is noted before the read, so the table can have an earlier one only if Redis has lost writes.
        var known = membership.CurrentSnapshot.Version.Value;
        MembershipTableData found;
        try
        {
            found = await table.ReadRowAsync(self.SiloAddress, cancellation);
        }
        catch (RedisClusteringException)
        {
            return "Redis has lost the list of silos, as when it restarts empty";
        }

        if (found.Members is not [var (row, _)])
        {
            await SignOff(found, cancellation).IgnoringFaults();
            return "Redis no longer lists it, as when Redis restarts empty or a key is deleted";
        }

        return row.Status == SiloStatus.Dead ? DeclaredDead
            : found.Version.Version < known ? "Redis has gone back to an earlier list of silos"
            : null;
    }

    // The others cannot vote a silo dead that has no row, and would keep sending it calls, so it writes a dead row
    // itself. Redis refuses that row if the list has changed since it was read, and it is then written again.
    private async Task SignOff(MembershipTableData found, CancellationToken cancellation)
    {
        var deadRow = new MembershipEntry
        {
            SiloAddress = self.SiloAddress,
            SiloName = self.Name,
            HostName = self.DnsHostName,
            Status = SiloStatus.Dead,
            StartTime = DateTime.UtcNow,
            IAmAliveTime = DateTime.UtcNow,
        };
        while (found.Members is [] && !await table.InsertRowAsync(deadRow, found.Version.Next(), cancellation))
        {
            found = await table.ReadRowAsync(self.SiloAddress, cancellation);
        }
    }
}
