using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using StackExchange.Redis;

namespace Spreaders.Silo.Cluster;

/// <summary>Finds out why a connection failed, by saying PING with and without TLS. It sends no password.</summary>
/// <remarks>The client library reports every cause alike, as a timeout or a closed socket.</remarks>
internal sealed class RedisProbe(ConfigurationOptions options, Func<string, SslClientAuthenticationOptions> handshake)
{
    /// <summary>Trades a quick diagnosis against taking a slow Redis for a frozen one.</summary>
    private static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(3);

    private readonly EndPoint endpoint = WithPort(options.Clone());

    // What the pings have met with. The certificate's errors stay null until the server has shown one.
    private SocketError? connectError;
    private SslPolicyErrors? certificateErrors;
    private X509ChainStatusFlags chainStatus;

    private string Host =>
        options.SslHost is { Length: > 0 } name
            ? name
            : (endpoint as DnsEndPoint)?.Host ?? $"{(endpoint as IPEndPoint)?.Address}";

    /// <summary>The rest of a sentence that begins "Redis at …", or null if Redis answers as it should.</summary>
    public async Task<string?> Obstacle()
    {
        var reply = await Ping(options.Ssl);
        if (reply is not null)
        {
            return reply.StartsWith("-DENIED", StringComparison.Ordinal)
                ? "is in protected mode, and takes connections from its own machine only. Give it a password."
                : null;
        }

        if (connectError is not null)
        {
            return connectError is SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
                ? "cannot be reached, because its host name is not known. Check the address."
                : "cannot be reached. Check the address, and that the server is running.";
        }

        if (certificateErrors is { } errors)
        {
            return Distrust(errors);
        }

        var otherWay = await Ping(!options.Ssl);
        return (options.Ssl, otherWay, certificateErrors) switch
        {
            (true, not null, _) => "does not use TLS on this port. Remove ssl=true, or give the port that does.",
            (false, _, not null) => "expects TLS. Add ssl=true to the cluster's connection string.",
            _ => "takes connections but does not answer. It is frozen, or another program has this port.",
        };
    }

    private static EndPoint WithPort(ConfigurationOptions copy)
    {
        copy.SetDefaultPorts();
        return copy.EndPoints[0];
    }

    private string Distrust(SslPolicyErrors errors)
    {
        const X509ChainStatusFlags NoList =
            X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;
        return (chainStatus & ~NoList) switch
        {
            X509ChainStatusFlags.NotTimeValid =>
                "has a certificate that has expired or is not valid yet. Renew it, or check this machine's clock.",
            X509ChainStatusFlags.Revoked => "has a certificate that has been revoked. Give it a new one.",
            not X509ChainStatusFlags.NoError => "has a certificate from an authority that is not trusted here. "
                + "Add sslCa=FILE to the cluster's connection string, with that authority's certificate in PEM.",
            _ when errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) =>
                $"has a certificate that is not for {Host}. Use the name that it is for, or add sslHost=NAME.",
            _ when (chainStatus & NoList) != 0 => "has a certificate that cannot be checked for revocation. "
                + "Name its authority with sslCa=FILE, or add checkCertificateRevocation=false.",
            _ => "wants a client certificate from an authority that it trusts. "
                + "Add sslCert=FILE,sslKey=FILE to the cluster's connection string, or set 'tls-auth-clients no'.",
        };
    }

    /// <summary>The start of the reply, if it is in Redis' protocol.</summary>
    private async Task<string?> Ping(bool overTls)
    {
        using var timeout = new CancellationTokenSource(PingTimeout);
        using var socket =
            endpoint is UnixDomainSocketEndPoint
                ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
                : new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(endpoint, timeout.Token);
        }
        catch (Exception fault) when (fault is SocketException or OperationCanceledException)
        {
            connectError = (fault as SocketException)?.SocketErrorCode ?? SocketError.TimedOut;
            return null;
        }

        try
        {
            await using Stream stream = overTls ? new SslStream(new NetworkStream(socket)) : new NetworkStream(socket);
            if (stream is SslStream tls)
            {
                var settings = handshake(Host);
                settings.RemoteCertificateValidationCallback = (_, _, chain, errors) =>
                {
                    certificateErrors = errors;
                    chainStatus = (chain?.ChainStatus ?? []).Aggregate(chainStatus, (all, one) => all | one.Status);
                    return errors == SslPolicyErrors.None;
                };
                await tls.AuthenticateAsClientAsync(settings, timeout.Token);
            }

            await stream.WriteAsync("PING\r\n"u8.ToArray(), timeout.Token);
            var bytes = new byte[64];
            var reply = Encoding.ASCII.GetString(bytes, 0, await stream.ReadAsync(bytes, timeout.Token));
            return reply is ['+' or '-', >= 'A' and <= 'Z', ..] ? reply : null;
        }
        catch (Exception fault) when (fault is IOException or AuthenticationException or OperationCanceledException)
        {
            return null;
        }
    }
}
