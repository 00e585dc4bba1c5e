using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Spreaders.Core;
using StackExchange.Redis;

namespace Spreaders.Silo.Cluster;

/// <summary>The PEM files for TLS to Redis, which a connection string names beside its library's options.</summary>
internal sealed class RedisTls
{
    private const string Authority = "sslCa";
    private const string Certificate = "sslCert";
    private const string Key = "sslKey";

    private static readonly HashSet<string> Names =
        new([Authority, Certificate, Key], StringComparer.OrdinalIgnoreCase);

    private readonly SortedDictionary<string, string> paths = new(StringComparer.Ordinal);

    public bool IsEmpty => paths.Count == 0;

    /// <summary>Takes its own options out of a connection string, and leaves the <paramref name="rest"/>.</summary>
    public static RedisTls Extract(string text, out string rest)
    {
        var tls = new RedisTls();
        var others = new List<string>();
        foreach (var option in text.Split(','))
        {
            var parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is [var given, var path] && Names.TryGetValue(given, out var name))
            {
                // The path is made absolute, since a result folder remembers it and may be resumed from elsewhere.
                tls.paths[name] = Path.GetFullPath(path);
            }
            else
            {
                others.Add(option);
            }
        }

        rest = string.Join(',', others);
        return tls;
    }

    /// <summary>The settings of a handshake with a host. The files are read here, not at each handshake.</summary>
    public Func<string, SslClientAuthenticationOptions> Handshake(ConfigurationOptions options)
    {
        var (authorities, own) = Load();
        return host => new SslClientAuthenticationOptions
        {
            TargetHost = host,
            EnabledSslProtocols = options.SslProtocols ?? SslProtocols.None,
            ClientCertificates = own is null ? null : [own],
            CertificateRevocationCheckMode = options.CheckCertificateRevocation
                ? X509RevocationMode.Online
                : X509RevocationMode.NoCheck,
            CertificateChainPolicy = authorities is [] ? null : MutualTls.TrustingOnly(authorities),
        };
    }

    public override string ToString() => string.Concat(paths.Select(one => $",{one.Key}={one.Value}"));

    private (X509Certificate2Collection Authorities, X509Certificate2? Own) Load()
    {
        try
        {
            var authorities = new X509Certificate2Collection();
            if (paths.TryGetValue(Authority, out var authority))
            {
                authorities.ImportFromPemFile(authority);
                if (authorities is [])
                {
                    throw new CryptographicException($"{authority} holds no certificate.");
                }
            }

            return (paths.GetValueOrDefault(Certificate), paths.GetValueOrDefault(Key)) switch
            {
                (null, null) => (authorities, null),
                (null, _) => throw new InvalidInputException($"The cluster's {Key} needs an {Certificate} beside it."),
                ({ } own, var key) => (authorities, MutualTls.LoadWithKey(own, key)),
            };
        }
        catch (Exception fault) when (MutualTls.IsUnreadable(fault))
        {
            throw new InvalidInputException(
                $"The cluster's {Authority}, {Certificate} or {Key} cannot be read as PEM: {fault.Message}"
            );
        }
    }
}
