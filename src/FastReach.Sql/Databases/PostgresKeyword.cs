namespace FastReach.Sql.Databases;

/// <summary>One of libpq's connection keywords.</summary>
/// <param name="Name">The keyword, as in a URL or a service file.</param>
/// <param name="Variable">The variable that stands in for it, if there is one.</param>
/// <param name="Values">The values that can be honoured, with libpq's default first; null for any.</param>
internal sealed record PostgresKeyword(string Name, string? Variable = null, string[]? Values = null)
{
    private static readonly PostgresKeyword[] s_honoured =
    [
        new("service", "PGSERVICE"),
        new("servicefile", "PGSERVICEFILE"),
        new("host", "PGHOST"),
        new("hostaddr", "PGHOSTADDR"),
        new("port", "PGPORT"),
        new("dbname", "PGDATABASE"),
        new("user", "PGUSER"),
        new("password", "PGPASSWORD"),
        new("passfile", "PGPASSFILE"),
        new("require_auth", "PGREQUIREAUTH"),
        new("channel_binding", "PGCHANNELBINDING", ["prefer", "disable", "require"]),
        new("connect_timeout", "PGCONNECT_TIMEOUT"),
        new("options", "PGOPTIONS"),
        new("application_name", "PGAPPNAME"),
        new("fallback_application_name"),
        new("keepalives"),
        new("keepalives_idle"),
        new("keepalives_interval"),
        new("sslmode", "PGSSLMODE", ["prefer", "disable", "allow", "require", "verify-ca", "verify-full"]),
        new("sslnegotiation", "PGSSLNEGOTIATION", ["postgres", "direct"]),
        new("sslrootcert", "PGSSLROOTCERT"),
        new("sslcert", "PGSSLCERT"),
        new("sslkey", "PGSSLKEY"),
        new("sslpassword"),
        new("sslcertmode", "PGSSLCERTMODE", ["allow", "disable"]),
        new("sslsni", "PGSSLSNI", ["1"]),
        new("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", ["TLSv1.2", "TLSv1", "TLSv1.1", "TLSv1.3"]),
        new("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", ["TLSv1.3", "TLSv1.2"]),
        new("min_protocol_version", "PGMINPROTOCOLVERSION", ["3.0"]),
        new("gssencmode", "PGGSSENCMODE", ["prefer", "disable"]),
        new("replication", Variable: null, ["false", "off", "no", "0"]),
        // Every command writes, if only a temporary table, so a server that is not read-write fails it anyway.
        new("target_session_attrs", "PGTARGETSESSIONATTRS", ["any", "read-write", "primary", "prefer-standby"]),
    ];

    /// <summary>These change neither where a connection leads, nor how safe it is, nor any answer.</summary>
    private static readonly PostgresKeyword[] s_harmless =
    [
        new("client_encoding", "PGCLIENTENCODING"),
        new("keepalives_count"),
        new("tcp_user_timeout"),
        new("sslcompression", "PGSSLCOMPRESSION"),
        new("max_protocol_version", "PGMAXPROTOCOLVERSION"),
        new("load_balance_hosts", "PGLOADBALANCEHOSTS"),
        new("krbsrvname", "PGKRBSRVNAME"),
        new("gsslib", "PGGSSLIB"),
        new("gssdelegation", "PGGSSDELEGATION"),
    ];

    /// <summary>These are refused on the connections to which libpq would apply them.</summary>
    private static readonly PostgresKeyword[] s_refusedWhereTheyApply =
    [
        new("sslcrl", "PGSSLCRL"),
        new("sslcrldir", "PGSSLCRLDIR"),
        new("requirepeer", "PGREQUIREPEER"),
    ];

    private static readonly string[] s_refused =
    [
        "sslkeylogfile",
        "scram_client_key",
        "scram_server_key",
        "oauth_issuer",
        "oauth_client_id",
        "oauth_client_secret",
        "oauth_scope",
        "oauth_ca_file",
    ];

    public static IReadOnlyList<PostgresKeyword> All { get; } =
    [
        .. s_honoured,
        .. s_harmless,
        .. s_refusedWhereTheyApply,
        .. s_refused.Select(name => new PostgresKeyword(name, Variable: null, Values: [])),
    ];

    public static PostgresKeyword? Named(string name) => All.FirstOrDefault(keyword => keyword.Name == name);
}
