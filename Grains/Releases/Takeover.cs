using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Releases;

/// <summary>Moves runs and networks off silos too old to call this one, where they could wait for good.</summary>
/// <remarks>Each has a reminder. A call is enough: Orleans moves a grain that a later release calls.</remarks>
internal sealed partial class Takeover(
    IClusterMembershipService membership,
    IReminderTable reminders,
    IGrainFactory grains,
    ILogger<Takeover> log
) : BackgroundService
{
    private IEnumerable<ClusterMember> OldSilos =>
        membership.CurrentSnapshot.Members.Values.Where(silo =>
            silo.Status == SiloStatus.Active && Release.OfSilo(silo.Name) < Release.OldestCaller
        );

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var named = new HashSet<SiloAddress>();
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var old = OldSilos.ToList();
            foreach (var silo in old.Where(one => named.Add(one.SiloAddress)))
            {
                TellIdle(silo.SiloAddress.Endpoint, Release.OfSilo(silo.Name));
            }

            // What fails is tried again at the next tick.
            await (old.Count > 0 ? CallAll(stoppingToken) : Task.CompletedTask).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }
    }

    private async Task CallAll(CancellationToken cancellation)
    {
        // A range that ends where it begins is the whole ring.
        var table = await reminders.ReadRows(0, 0, cancellation);
        await Task.WhenAll(table.Reminders.Select(row => Call(row.GrainId)));
    }

    // The old silo parses a message before it looks at its version, so only a method that it knows moves the grain.
    private Task Call(GrainId owner) =>
        owner.Type.ToString() switch
        {
            "run" => grains.GetGrain<IRunGrain>(owner).Status(TimeSpan.Zero),
            "graph" => grains.GetGrain<IGraphGrain>(owner).Length(),
            _ => Task.CompletedTask,
        };

    [LoggerMessage(LogLevel.Warning, "Silo {Silo} is of release {Release}, and gets no work. Upgrade or stop it.")]
    private partial void TellIdle(System.Net.IPEndPoint silo, int release);
}
