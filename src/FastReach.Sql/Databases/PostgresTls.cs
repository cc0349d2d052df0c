using System.Net.Security;
using System.Security.Authentication;
using FastReach.Reporting;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>What a URL's settings ask of TLS, by libpq's rules.</summary>
internal sealed class PostgresTls
{
    /// <summary>The value of sslrootcert that stands for the authorities that the system trusts.</summary>
    public const string SystemRoots = "system";

    private readonly PostgresUrl _url;

    public PostgresTls(PostgresUrl url)
    {
        _url = url;
        if (url.IsSocket)
            return;

        if (TrustsSystem && Mode != "verify-full")
            throw url.Refusal("sslrootcert", "is system, which needs sslmode=verify-full. Set that.");
        if (url["sslnegotiation"] == "direct" && !IsRequired)
            throw url.Refusal("sslnegotiation", "is direct, which needs sslmode=require or stricter. Set that.");
        if (Verifies)
            CheckVerification();
    }

    /// <summary>
    /// The sslmode in effect. There is no TLS on a socket, and a root certificate makes require verify.
    /// </summary>
    public string Mode =>
        _url["sslmode"] switch
        {
            _ when _url.IsSocket => "disable",
            null when TrustsSystem => "verify-full",
            null => "prefer",
            "require" when RootFile != null => "verify-ca",
            string mode => mode,
        };

    private bool TrustsSystem => _url["sslrootcert"] == SystemRoots;

    private bool Verifies => Mode is "verify-ca" or "verify-full";

    private bool IsRequired => Verifies || Mode == "require";

    private string? RootFile => TrustsSystem ? null : FileOf("sslrootcert", "root.crt");

    private string? ClientCertificateFile =>
        _url["sslcertmode"] == "disable" ? null : FileOf("sslcert", "postgresql.crt");

    public void Configure(NpgsqlSlimDataSourceBuilder builder)
    {
        var driver = builder.ConnectionStringBuilder;
        driver.SslMode = DriverMode();
        bool isDirect = IsRequired && _url["sslnegotiation"] == "direct";
        driver.SslNegotiation = isDirect ? SslNegotiation.Direct : SslNegotiation.Postgres;
        driver.RootCertificate = Verifies ? RootFile : null;
        driver.SslCertificate = ClientCertificateFile;
        driver.SslKey = FileOf("sslkey", "postgresql.key");
        driver.SslPassword = _url["sslpassword"];
        builder.EnableTransportSecurity().UseSslClientAuthenticationOptionsCallback(ConfigureHandshake);
    }

    private SslMode DriverMode() =>
        Mode switch
        {
            "disable" => SslMode.Disable,
            "allow" => SslMode.Allow,
            "prefer" => SslMode.Prefer,
            "require" => SslMode.Require,
            "verify-ca" => SslMode.VerifyCA,

            // The driver would look for a file of roots by itself, so the handshake does this check.
            _ when TrustsSystem => SslMode.Require,
            _ => SslMode.VerifyFull,
        };

    private void ConfigureHandshake(SslClientAuthenticationOptions handshake)
    {
        if (_url["hostaddr"] != null)
            handshake.TargetHost = _url.Host;
        if (TrustsSystem)
            handshake.RemoteCertificateValidationCallback = (_, _, _, errors) => errors == SslPolicyErrors.None;
        if (ClientCertificateFile == null)
        {
            // The driver may have found one by itself.
            handshake.ClientCertificates = null;
            handshake.ClientCertificateContext = null;
        }

        bool needsNewest = _url["ssl_min_protocol_version"] == "TLSv1.3";
        bool barsNewest = _url["ssl_max_protocol_version"] == "TLSv1.2";
        if (needsNewest && barsNewest)
            throw _url.Refusal("ssl_min_protocol_version", "is above ssl_max_protocol_version. Change one of them.");
#pragma warning disable CA5398 // The user has named the version.
        if (needsNewest || barsNewest)
            handshake.EnabledSslProtocols = needsNewest ? SslProtocols.Tls13 : SslProtocols.Tls12;
#pragma warning restore CA5398
    }

    private void CheckVerification()
    {
        if (RootFile != null && !File.Exists(RootFile))
            throw _url.Refusal("sslrootcert", "names no file. Correct it.");

        const string NoRevocation = "is not supported: revoked certificates would be accepted.";
        string[] keywords = ["sslcrl", "sslcrldir"];
        if (keywords.FirstOrDefault(keyword => _url[keyword] != null) is string given)
            throw _url.Refusal(given, $"{NoRevocation} Leave it out to connect all the same.");

        string defaultList = _url.InHome(".postgresql/root.crl");
        if (RootFile != null && PostgresFiles.Exists(defaultList))
        {
            var setting = new PostgresSetting("sslcrl", defaultList, Origin: MessageText.Escape(defaultList));
            throw setting.Refusal($"{NoRevocation} Move the file away to connect all the same.");
        }
    }

    /// <summary>The file that a keyword names, or else libpq's default if that exists.</summary>
    private string? FileOf(string keyword, string defaultName)
    {
        if (_url[keyword] is string named)
            return PostgresFiles.Resolve(named);
        string defaultFile = _url.InHome($".postgresql/{defaultName}");
        return PostgresFiles.Exists(defaultFile) ? PostgresFiles.Resolve(defaultFile) : null;
    }
}
