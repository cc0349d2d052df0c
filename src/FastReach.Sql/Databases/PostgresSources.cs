using System.Data.Common;
using System.Security.Cryptography;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>
/// Sets the driver up for the server that a URL names. The driver reads some PG variables for what it is not told, and
/// not by libpq's rules, so it is told even the defaults.
/// </summary>
internal static class PostgresSources
{
    private const int DefaultTimeoutSeconds = 15;

    /// <summary>Npgsql refuses a longer timeout.</summary>
    private const int MostTimeoutSeconds = 1024;

    /// <summary>Linux's default. Npgsql takes an interval between probes only together with an idle time.</summary>
    private const int DefaultIdleSeconds = 7200;

    private const string Scram = "scram-sha-256";

    /// <summary>The methods of require_auth, and the driver's names for those that can be used.</summary>
    private static readonly Dictionary<string, string?> s_loginMethods = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        [Scram] = "ScramSHA256",
        ["none"] = "None",
        ["gss"] = null,
        ["sspi"] = null,
        ["oauth"] = null,
    };

    public static NpgsqlDataSource For(PostgresUrl url)
    {
        var builder = new NpgsqlSlimDataSourceBuilder(DriverSettings(url).ToString());
        new PostgresTls(url).Configure(builder);
        return builder.ConfigureTypeLoading(loading => loading.EnableTypeLoading(false)).Build();
    }

    /// <summary>Opens a connection. The driver reads the certificates then, and lets their errors through.</summary>
    public static void Open(DbConnection connection)
    {
        try
        {
            connection.Open();
        }
        catch (Exception error) when (IsCertificateError(error))
        {
            throw new NpgsqlException($"sslcert, sslkey or sslpassword cannot be used: {error.Message}");
        }
    }

    private static bool IsCertificateError(Exception error) =>
        error is CryptographicException or ArgumentException
        || error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException;

    private static NpgsqlConnectionStringBuilder DriverSettings(PostgresUrl url)
    {
        var driver = new NpgsqlConnectionStringBuilder
        {
            Host = url.Address,
            Port = url.Port,
            Username = url.User,
            Database = url.Database,
            Password = url.Password,

            // The password file has been read, and the driver must not find another.
            Passfile = "/dev/null",
            RequireAuth = LoginMethods(url),
            ChannelBinding = Enum.Parse<ChannelBinding>(url["channel_binding"] ?? "prefer", ignoreCase: true),
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = Math.Clamp(url.Number("connect_timeout") ?? DefaultTimeoutSeconds, 0, MostTimeoutSeconds),
            ApplicationName = url["application_name"] ?? url["fallback_application_name"] ?? "fastreach",
            Options = Options(url),
            Timezone = url.Variable("PGTZ"),

            // The driver writes UTF-8 whatever the server is told, so another client_encoding would garble names.
            ClientEncoding = "UTF8",
            IncludeErrorDetail = true,
            CommandTimeout = 0,
            Pooling = false,
        };
        if (!url.IsSocket && url.Number("keepalives") != 0)
            KeepAlive(driver, url);
        return driver;
    }

    private static void KeepAlive(NpgsqlConnectionStringBuilder driver, PostgresUrl url)
    {
        int idle = Math.Clamp(url.Number("keepalives_idle") ?? 0, 0, short.MaxValue);
        int interval = Math.Clamp(url.Number("keepalives_interval") ?? 0, 0, short.MaxValue);
        driver.TcpKeepAlive = true;
        driver.TcpKeepAliveTime = idle == 0 && interval > 0 ? DefaultIdleSeconds : idle;
        driver.TcpKeepAliveInterval = interval;
    }

    /// <summary>PGDATESTYLE is among them, since it decides how a date is written as a node's name.</summary>
    private static string? Options(PostgresUrl url)
    {
        if (url.Variable("PGDATESTYLE") is string style && !style.Equals("default", StringComparison.OrdinalIgnoreCase))
            return $"{url["options"]} -c datestyle={style.Replace(" ", "\\ ", StringComparison.Ordinal)}";

        // A space keeps the driver from PGOPTIONS where the URL has emptied them.
        return url.Has("options") ? url["options"] ?? " " : null;
    }

    private static string LoginMethods(PostgresUrl url)
    {
        var methods = AllowedMethods(url);

        // The driver binds the channel only within SCRAM, and would let the server choose another method.
        if (url["channel_binding"] == "require")
            methods = methods.Where(method => method == Scram);

        string[] usable = [.. methods.Select(method => s_loginMethods[method]).OfType<string>()];
        if (usable.Length == 0)
            throw url.Refusal("require_auth", $"leaves no method that can be used. Allow {Scram}.");
        return string.Join(',', usable);
    }

    private static IEnumerable<string> AllowedMethods(PostgresUrl url)
    {
        string[] listed = url["require_auth"]?.Split(',') ?? [];
        bool areBarred = listed.All(method => method.StartsWith('!'));
        string[] methods = areBarred ? [.. listed.Select(method => method[1..])] : listed;
        if (!methods.All(s_loginMethods.ContainsKey))
        {
            string known = string.Join(", ", s_loginMethods.Keys);
            throw url.Refusal("require_auth", $"is no list of methods. Use {known}, with a ! before all or none.");
        }

        return areBarred ? s_loginMethods.Keys.Except(methods) : methods;
    }
}
