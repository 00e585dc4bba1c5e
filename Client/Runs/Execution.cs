using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;
using Spreaders.Silo.Cluster;

namespace Spreaders.Client.Runs;

/// <summary>Where and how work is done. No result depends on it.</summary>
internal sealed record Execution(int Threads, RedisAddress? Cluster, MutualTls? Tls, Notices Notices)
{
    /// <summary>A run carries on where it started. A cluster given now wins, since only it has the password.</summary>
    public Execution For(Ticket ticket) =>
        this with { Cluster = ticket.Cluster is null ? null : Cluster ?? RedisAddress.Parse(ticket.Cluster) };

    public bool IsClusterOf(Ticket ticket) => Cluster?.WithoutPassword == ticket.Cluster;

    /// <summary>Refuses a run that is unknown here and was started on another cluster.</summary>
    public void RequireClusterOf(Ticket ticket, RunPhase phase)
    {
        if (phase == RunPhase.Unknown && !IsClusterOf(ticket))
        {
            throw new InvalidInputException(
                $"The run was started on {ticket.Cluster}, and {Cluster?.WithoutPassword} does not know it. "
                    + "Check --cluster and SPREADERS_CLUSTER."
            );
        }
    }

    /// <summary>Connects in the background, so that the caller can read a network meanwhile.</summary>
    public Task<GrainConnection> Connect(CancellationToken token) =>
        Task.Run(
            () => Cluster is null ? GrainConnection.Embedded(Threads) : GrainConnection.Cluster(Cluster, Tls, token),
            token
        );
}
