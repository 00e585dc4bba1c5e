using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Silo.Cluster;

namespace Spreaders.Client.Runs;

/// <summary>Where and how work is done. No result depends on it.</summary>
internal sealed record Execution(int Threads, RedisAddress? Cluster, MutualTls? Tls, Notices Notices)
{
    /// <summary>
    /// A run carries on where it started. A cluster given now wins over the stored one: it has the password.
    /// </summary>
    public Execution For(Ticket ticket) =>
        this with
        {
            Cluster = ticket.Cluster is null ? null : Cluster ?? RedisAddress.Parse(ticket.Cluster),
        };

    public bool IsClusterOf(Ticket ticket) => Cluster?.WithoutPassword == ticket.Cluster;

    /// <summary>
    /// For a run that this cluster does not know: refuses if that may be because it is the wrong cluster.
    /// </summary>
    public void RequireClusterOf(Ticket ticket)
    {
        if (!IsClusterOf(ticket))
        {
            throw new InvalidInputException(
                $"The run was started on {ticket.Cluster}, and {Cluster?.WithoutPassword} does not know it. Check --cluster and SPREADERS_CLUSTER."
            );
        }
    }

    public Task<GrainConnection> Connect(CancellationToken cancellation) =>
        Task.Run(
            () =>
                Cluster is null
                    ? GrainConnection.Embedded(Threads)
                    : GrainConnection.Cluster(Cluster, Tls, cancellation),
            cancellation
        );
}
