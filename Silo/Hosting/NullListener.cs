using System.Net;
using Microsoft.AspNetCore.Connections;

namespace Spreaders.Silo.Hosting;

/// <summary>Replaces the embedded silo's socket, so that no other process can reach it or clash with it.</summary>
internal sealed class NullListener : IConnectionListenerFactory, IConnectionListener
{
    private readonly TaskCompletionSource<ConnectionContext?> unbound = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) =>
        new(this);

    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) =>
        new(unbound.Task);

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        unbound.TrySetResult(null);
        return ValueTask.CompletedTask;
    }
}
