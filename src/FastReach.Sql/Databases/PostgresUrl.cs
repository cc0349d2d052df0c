using System.Text.RegularExpressions;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>
/// A <c>postgresql://</c> URL, read as psql reads it, with the PG variables for what it leaves out. No message repeats
/// any of its text.
/// </summary>
internal sealed partial class PostgresUrl
{
    private const int DefaultTimeoutSeconds = 15;

    /// <summary>Npgsql refuses a longer timeout.</summary>
    private const int MostTimeoutSeconds = 1024;

    private static readonly string[] s_keys =
    [
        "host",
        "port",
        "dbname",
        "user",
        "password",
        "sslmode",
        "sslrootcert",
        "sslcert",
        "sslkey",
        "connect_timeout",
        "application_name",
        "options",
    ];

    private readonly Dictionary<string, string> _settings = [];

    public PostgresUrl(string url)
    {
        var parts = Shape().Match(url);
        if (!parts.Success)
        {
            throw Invalid(
                "is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE?sslmode=... "
                    + "Percent-encode any @, / or ? in the password."
            );
        }

        foreach (string key in s_keys.Where(key => parts.Groups[key].Length > 0))
            _settings[key] = Uri.UnescapeDataString(parts.Groups[key].Value);
        foreach (string parameter in parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (parameter.Split('=', 2) is not [string key, string value] || !s_keys.Contains(key))
                throw Invalid($"has a parameter that is not read. Use {string.Join(", ", s_keys)}.");
            _settings[key] = Uri.UnescapeDataString(value);
        }
    }

    public string Host => this["host"] ?? "/var/run/postgresql";

    public int Port
    {
        get
        {
            if (!int.TryParse(this["port"] ?? "5432", out int port) || port is < 1 or > ushort.MaxValue)
                throw Invalid("has a port that is not from 1 to 65535.");
            return port;
        }
    }

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    public string? Password => this["password"];

    public string SslMode => this["sslmode"] ?? "prefer";

    private string? this[string key] => _settings.GetValueOrDefault(key) ?? FromEnvironment(key);

    public static bool Is(string address) =>
        address.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || address.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The passwords in what looks like a URL, even a mistyped one, each with the marks around it and a text to show in
    /// its place.
    /// </summary>
    public static IEnumerable<(string Text, string Mask)> SecretsIn(string argument) =>
        Secrets().Matches(argument).Select(match => (match.Value, match.Value[0] == ':' ? ":***@" : "password=***"));

    public override string ToString() => $"postgresql://{User}@{Host}:{Port}/{Database}";

    public string ToConnectionString() =>
        new NpgsqlConnectionStringBuilder
        {
            Host = Host,
            Port = Port,
            Username = User,
            Database = Database,
            Password = Password,
            SslMode = DriverSslMode(),
            RootCertificate = this["sslrootcert"],
            SslCertificate = this["sslcert"],
            SslKey = this["sslkey"],
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = TimeoutSeconds(),
            ApplicationName = this["application_name"] ?? "fastreach",
            Options = this["options"],
            CommandTimeout = 0,
            TcpKeepAlive = !Host.StartsWith('/'),
            Pooling = false,
        }.ToString();

    private static FastReachException Invalid(string problem) =>
        new(ErrorKind.InvalidRequest, $"the database URL {problem}");

    private static string? FromEnvironment(string key)
    {
        string variable = key switch
        {
            "dbname" => "PGDATABASE",
            "application_name" => "PGAPPNAME",
            _ => "PG" + key.ToUpperInvariant(),
        };
        string? value = Environment.GetEnvironmentVariable(variable);
        return string.IsNullOrEmpty(value) ? null : value;
    }

    [GeneratedRegex(
        @"^\w+://"
            + @"(?:(?<user>[^:@/]*)(?::(?<password>[^@/]*))?@)?"
            + @"(?:\[(?<host>[^\]]*)\]|(?<host>[^:/?@,]*))"
            + @"(?::(?<port>[0-9]*))?"
            + @"(?:/(?<dbname>[^?@]*))?"
            + @"(?:\?(?<query>.*))?$"
    )]
    private static partial Regex Shape();

    [GeneratedRegex(@"(?<=postgres(ql)?(:/*|/+)[^:/@]*):.+@|password=[^&]+", RegexOptions.IgnoreCase)]
    private static partial Regex Secrets();

    private SslMode DriverSslMode() =>
        SslMode switch
        {
            "disable" => Npgsql.SslMode.Disable,
            "allow" => Npgsql.SslMode.Allow,
            "prefer" => Npgsql.SslMode.Prefer,
            "require" => this["sslrootcert"] == null ? Npgsql.SslMode.Require : Npgsql.SslMode.VerifyCA,
            "verify-ca" => Npgsql.SslMode.VerifyCA,
            "verify-full" => Npgsql.SslMode.VerifyFull,
            _ => throw Invalid(
                "has an unknown sslmode. Use disable, allow, prefer, require, verify-ca or verify-full."
            ),
        };

    private int TimeoutSeconds()
    {
        if (!int.TryParse(this["connect_timeout"], out int seconds))
            return DefaultTimeoutSeconds;
        return Math.Clamp(seconds, 0, MostTimeoutSeconds);
    }
}
