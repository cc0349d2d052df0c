using System.Text.RegularExpressions;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>A <c>postgresql://</c> URL, read as psql reads it, with the PG variables for what it leaves out. No message repeats any of its text.</summary>
internal sealed partial class PostgresUrl
{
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
            throw Invalid(
                "is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE?sslmode=... Percent-encode any @, / or ? in the password."
            );
        foreach (string key in s_keys.Where(key => parts.Groups[key].Length > 0))
            _settings[key] = Uri.UnescapeDataString(parts.Groups[key].Value);
        foreach (
            string[] pair in parts
                .Groups["query"]
                .Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
            _settings[
                pair.Length == 2 && s_keys.Contains(pair[0])
                    ? pair[0]
                    : throw Invalid($"has a parameter that is not read. Use {string.Join(", ", s_keys)}.")
            ] = Uri.UnescapeDataString(pair[1]);
    }

    public string Host => this["host"] ?? "/var/run/postgresql";

    public int Port =>
        int.TryParse(this["port"] ?? "5432", out int port) && port is > 0 and < 65536
            ? port
            : throw Invalid("has a port that is not from 1 to 65535.");

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    public string? Password => this["password"];

    public string SslMode => this["sslmode"] ?? "prefer";

    private string? this[string key] =>
        _settings.GetValueOrDefault(key)
        ?? (
            Environment.GetEnvironmentVariable(
                key switch
                {
                    "dbname" => "PGDATABASE",
                    "application_name" => "PGAPPNAME",
                    _ => "PG" + key.ToUpperInvariant(),
                }
            )
                is { Length: > 0 } value
                ? value
                : null
        );

    public static bool Is(string address) =>
        address.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || address.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>The passwords in what looks like a URL, even a mistyped one, each with the marks around it and a text to show in its place.</summary>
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
            SslMode = SslMode switch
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
            },
            RootCertificate = this["sslrootcert"],
            SslCertificate = this["sslcert"],
            SslKey = this["sslkey"],
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = int.TryParse(this["connect_timeout"], out int seconds) ? Math.Clamp(seconds, 0, 1024) : 15,
            ApplicationName = this["application_name"] ?? "fastreach",
            Options = this["options"],
            CommandTimeout = 0,
            TcpKeepAlive = !Host.StartsWith('/'),
            Pooling = false,
        }.ToString();

    private static FastReachException Invalid(string problem) =>
        new(ErrorKind.InvalidRequest, $"the database URL {problem}");

    [GeneratedRegex(
        @"^\w+://(?:(?<user>[^:@/]*)(?::(?<password>[^@/]*))?@)?(?:\[(?<host>[^\]]*)\]|(?<host>[^:/?@,]*))(?::(?<port>[0-9]*))?(?:/(?<dbname>[^?@]*))?(?:\?(?<query>.*))?$"
    )]
    private static partial Regex Shape();

    [GeneratedRegex(@"(?<=postgres(ql)?(:/*|/+)[^:/@]*):.+@|password=[^&]+", RegexOptions.IgnoreCase)]
    private static partial Regex Secrets();
}
