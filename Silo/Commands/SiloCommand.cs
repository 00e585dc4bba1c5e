using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Silo.Hosting;

namespace Spreaders.Silo.Commands;

/// <summary>The command line of a silo, shared by the Silo executable and "spreaders silo".</summary>
internal static class SiloCommand
{
    public const string Description = "Join a cluster and work for its runs until stopped.";

    public static Option<int?> ThreadsOption() =>
        new("--threads")
        {
            HelpName = "N",
            Description = "Threads for simulation and theory [default: one per processor]",
        };

    public static int Threads(int? given)
    {
        Require.InRange("--threads", given ?? 1, 1, 4096);
        return given ?? Environment.ProcessorCount;
    }

    public static void Configure(Command command)
    {
        Option<T> Add<T>(Option<T> option)
        {
            command.Options.Add(option);
            return option;
        }

        var defaults = new WorkerSettings(1);
        var cluster = new ClusterArguments(command);
        var address = Add(new Option<string>("--address")
        {
            HelpName = "ADDRESS",
            Description = "The IP address or host name to listen on and be reached at",
            DefaultValueFactory = _ => "127.0.0.1",
        });
        var port = Add(Number("--port", 11111, "The port for other silos"));
        var gateway = Add(Number("--gateway-port", 30000, "The port for clients"));
        var threads = Add(ThreadsOption());
        var insecure = Add(new Option<bool>("--insecure"));
        insecure.Description = "Allow an address other than loopback without TLS";
        var keepResults = Add(Seconds("--keep-results", defaults.KeepResults, "an uncollected result"));
        var keepNetworks = Add(Seconds("--keep-networks", defaults.KeepNetworks, "a network after its last run"));

        command.SetAction((parsed, cancellation) =>
        {
            var redis = cluster.Redis(parsed)
                ?? throw new InvalidInputException("A silo needs --cluster or SPREADERS_CLUSTER.");
            var tls = cluster.Tls(parsed);
            var ip = Resolve(parsed.GetValue(address)!);
            RequireProtection(ip, tls is not null || parsed.GetValue(insecure));
            Require.InRange(keepResults.Name, parsed.GetValue(keepResults), 1, int.MaxValue);
            Require.InRange(keepNetworks.Name, parsed.GetValue(keepNetworks), 1, 10_000_000);
            var settings = new WorkerSettings(Threads(parsed.GetValue(threads)))
            {
                KeepResults = TimeSpan.FromSeconds(parsed.GetValue(keepResults)),
                KeepNetworks = TimeSpan.FromSeconds(parsed.GetValue(keepNetworks)),
            };
            var siloPort = parsed.GetValue(port);
            var gatewayPort = parsed.GetValue(gateway);
            if (siloPort == gatewayPort)
            {
                throw new InvalidInputException($"--port and --gateway-port are both {siloPort}; they must differ.");
            }

            RequireFree(ip, port.Name, siloPort);
            RequireFree(ip, gateway.Name, gatewayPort);
            return new ClusterSilo(redis, tls, new IPEndPoint(ip, siloPort), gatewayPort).Run(settings, cancellation);
        });
    }

    public static void RequireProtection(IPAddress ip, bool tlsOrConsent)
    {
        if (!IPAddress.IsLoopback(ip) && !tlsOrConsent)
        {
            throw new InvalidInputException(
                $"Anyone who can reach {ip} could use this silo. Give --tls-cert, --tls-key and --tls-ca, "
                    + "or accept that with --insecure."
            );
        }
    }

    private static Option<int> Number(string name, int fallback, string description) =>
        new(name) { HelpName = "N", Description = description, DefaultValueFactory = _ => fallback };

    private static Option<int> Seconds(string name, TimeSpan fallback, string kept) =>
        Number(name, (int)fallback.TotalSeconds, $"Seconds to keep {kept}");

    private static IPAddress Resolve(string name)
    {
        try
        {
            var ip = IPAddress.TryParse(name, out var literal)
                ? literal
                : Dns.GetHostAddresses(name).MinBy(one => one.AddressFamily);
            return ip is null || ip.Equals(IPAddress.Any) || ip.Equals(IPAddress.IPv6Any)
                ? throw new InvalidInputException(
                    $"--address is {name}; give the one address at which other silos reach this one."
                )
                : ip;
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            throw new InvalidInputException($"--address is {name}, which is neither an IP address nor a known host.");
        }
    }

    // Orleans shares a port that is already taken without a word, and both silos then misbehave.
    private static void RequireFree(IPAddress ip, string option, int port)
    {
        Require.InRange(option, port, 1, IPEndPoint.MaxPort);
        try
        {
            using var socket = new Socket(ip.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(ip, port));
        }
        catch (SocketException fault)
        {
            var cause = fault.Message;
            throw new InvalidInputException($"Cannot listen on {ip}:{port}: {cause}. Change --address or {option}.");
        }
    }
}
