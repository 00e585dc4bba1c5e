using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Legacy;

/// <summary>Moves runs and networks off release 1's silos, whose calls are refused and would wait for good.</summary>
/// <remarks>They are found by their reminders. Orleans moves a grain as soon as a later release calls it.</remarks>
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
            foreach (var silo in OldSilos.Where(one => named.Add(one.SiloAddress)))
            {
                TellIdle(silo.SiloAddress.Endpoint, Release.OfSilo(silo.Name));
            }

            if (OldSilos.Any())
            {
                // What fails is tried again at the next tick.
                await CallAll(stoppingToken).IgnoringFaults();
            }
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
