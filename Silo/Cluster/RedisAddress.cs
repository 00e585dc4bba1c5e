using System.Net;
using System.Text.RegularExpressions;
using Spreaders.Core;
using StackExchange.Redis;

namespace Spreaders.Silo.Cluster;

/// <summary>Where a cluster's Redis is. Printing one never shows its password.</summary>
internal sealed partial class RedisAddress(ConfigurationOptions options, RedisTls tls)
{
    private const int MillisecondsBetweenRetries = 1000;

    /// <summary>The connection string less its password, which is safe to store in a result folder.</summary>
    public string WithoutPassword
    {
        get
        {
            var copy = options.Clone();
            copy.Password = null;
            return $"{copy}{tls}";
        }
    }

    public static RedisAddress Parse(string text)
    {
        // The text is never echoed: a misplaced password may be any part of it.
        const string Form = "host:port, with options after commas, as in db:6379,password=SECRET,ssl=true";
        try
        {
            var tls = RedisTls.Extract(text, out var rest);
            var options = ConfigurationOptions.Parse(rest);
            if (!tls.IsEmpty && !options.Ssl)
            {
                throw new InvalidInputException("The cluster's sslCa, sslCert and sslKey need ssl=true beside them.");
            }

            var hosts = options.EndPoints.OfType<DnsEndPoint>().Select(one => Uri.CheckHostName(one.Host));
            if (options.EndPoints.Count == 0 || hosts.Contains(UriHostNameType.Unknown))
            {
                throw new InvalidInputException(
                    $"The cluster must be given as {Form}; a redis:// URL is not accepted."
                );
            }

            return new RedisAddress(options, tls);
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or OverflowException)
        {
            throw new InvalidInputException($"The cluster's connection string is not valid. Write {Form}.");
        }
    }

    /// <summary>Blanks whatever looks like a password, in text that may quote a command line.</summary>
    public static string HidePasswords(string text) => Passwords().Replace(text, "***");

    /// <summary>Options for a long-lived connection, which keeps trying while Redis restarts.</summary>
    public ConfigurationOptions Options()
    {
        var copy = options.Clone();
        copy.AbortOnConnectFail = false;
        copy.ReconnectRetryPolicy = new LinearRetry(MillisecondsBetweenRetries);
        copy.SslClientAuthenticationOptions = tls.IsEmpty ? null : tls.Handshake(options);
        return copy;
    }

    public RedisProbe Probe() => new(options, tls.Handshake(options));

    /// <summary>Blanks this address' own password.</summary>
    public string Hide(string text) =>
        string.IsNullOrEmpty(options.Password) ? text : text.Replace(options.Password, "***", StringComparison.Ordinal);

    public override string ToString() => string.Join(",", options.EndPoints.Select(EndPointCollection.ToString));

    [GeneratedRegex(@"(?<=password\s*=)[^,']*|(?<=://)[^@' ]*(?=@)", RegexOptions.IgnoreCase)]
    private static partial Regex Passwords();
}
