using System.CommandLine;
using Spreaders.Core;
using Spreaders.Silo.Cluster;

namespace Spreaders.Silo.Commands;

/// <summary>The options that lead to a cluster. Each falls back on an environment variable.</summary>
internal sealed class ClusterArguments(Command command)
{
    private readonly Option<string> cluster =
        Add(command, "--cluster", "REDIS", "The cluster's Redis, as in host:6379,password=SECRET");
    private readonly Option<string> certificate =
        Add(command, "--tls-cert", "FILE", "This process's certificate for mutual TLS, in PEM");
    private readonly Option<string> key =
        Add(command, "--tls-key", "FILE", "Its private key, unless that is in the same file");
    private readonly Option<string> authority =
        Add(command, "--tls-ca", "FILE", "The certificate of the cluster's authority");

    public RedisAddress? Redis(ParseResult parsed) =>
        Value(parsed, cluster) is { } text ? RedisAddress.Parse(text) : null;

    public MutualTls? Tls(ParseResult parsed) =>
        (Value(parsed, certificate), Value(parsed, key), Value(parsed, authority)) switch
        {
            (null, null, null) => null,
            ({ } own, var ownKey, { } issuer) => MutualTls.Load(own, ownKey, issuer),
            _ => throw new InvalidInputException("Mutual TLS needs both --tls-cert and --tls-ca."),
        };

    private static Option<string> Add(Command command, string name, string value, string help)
    {
        var option = new Option<string>(name) { HelpName = value, Description = $"{help} [env: {Variable(name)}]" };
        command.Options.Add(option);
        return option;
    }

    private static string Variable(string option) => $"SPREADERS_{option[2..].Replace('-', '_').ToUpperInvariant()}";

    private static string? Value(ParseResult parsed, Option<string> option) =>
        (parsed.GetValue(option) ?? Environment.GetEnvironmentVariable(Variable(option.Name))) is { Length: > 0 } text
            ? text
            : null;
}
