using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Spreaders.Core;

namespace Spreaders.Silo.Cluster;

/// <summary>Mutual TLS, in which whoever holds a certificate from the cluster's own authority is a member.</summary>
/// <remarks>Host names are not checked: silos come and go at addresses that no certificate could list.</remarks>
internal sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    /// <summary>Loads PEM files. The key may be in the certificate's file.</summary>
    public static MutualTls Load(string certificate, string? key, string authority)
    {
        try
        {
            var own = LoadWithKey(certificate, key);
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(authority);
            var tls = new MutualTls(own, authorities);
            var why = $"The certificate {certificate} has expired or was not issued by the authority in {authority}.";
            return tls.Trusts(own) ? tls : throw new InvalidInputException(why);
        }
        catch (Exception fault) when (IsUnreadable(fault))
        {
            throw new InvalidInputException($"The TLS certificate, key or authority cannot be read: {fault.Message}");
        }
    }

    // The pair is converted to PKCS#12 and back, because Windows cannot use a key loaded from PEM for TLS.
    public static X509Certificate2 LoadWithKey(string certificate, string? key)
    {
        using var loaded = X509Certificate2.CreateFromPemFile(certificate, key);
        return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
    }

    public static bool IsUnreadable(Exception fault) =>
        fault is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    // A private authority seldom publishes a list of revoked certificates, and asking for one would then fail.
    public static X509ChainPolicy TrustingOnly(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => certificate is not null && Trusts(certificate);
        options.OnAuthenticateAsClient = (_, ssl) => ssl.TargetHost = "spreaders";
    }

    private bool Trusts(X509Certificate2 certificate)
    {
        using var chain = new X509Chain { ChainPolicy = TrustingOnly(authorities) };
        return chain.Build(certificate);
    }
}
