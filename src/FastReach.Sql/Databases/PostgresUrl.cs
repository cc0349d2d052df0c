using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace FastReach.Sql.Databases;

/// <summary>
/// A <c>postgresql://</c> URL, read as psql reads it: what it leaves out comes from its service, then from the PG
/// variables, then from libpq's defaults. A setting that cannot be honoured is refused by name.
/// </summary>
internal sealed partial class PostgresUrl
{
    private const string InUrl = "the database URL";
    private const int DefaultPort = 5432;

    // These two are compiled into libpq, and have Debian's values.
    private const string DefaultSocketFolder = "/var/run/postgresql";
    private const string DefaultSystemFolder = "/etc/postgresql-common";

    private readonly Dictionary<string, PostgresSetting> _settings = [];
    private readonly Func<string, string?> _environment;

    public PostgresUrl(string url)
        : this(url, Environment.GetEnvironmentVariable) { }

    public PostgresUrl(string url, Func<string, string?> environment)
    {
        _environment = environment;
        ReadUrl(url);
        ReadService();
        ReadVariables();
        CheckValues();
        CheckAddress();
    }

    /// <summary>The server's name, as its certificate and the password file have it.</summary>
    public string Host => this["host"] ?? this["hostaddr"] ?? DefaultSocketFolder;

    /// <summary>Where the connection goes.</summary>
    public string Address => this["hostaddr"] ?? Host;

    /// <summary>A socket's name is a folder, or in the abstract namespace.</summary>
    public bool IsSocket => Address[0] is '/' or '@';

    public int Port => Number("port") ?? DefaultPort;

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    public string? Password => this["password"] ?? PasswordFromFile();

    /// <summary>A keyword's value. An empty one hides those of lower rank, and then counts as none.</summary>
    public string? this[string keyword] => _settings.GetValueOrDefault(keyword).Value is [_, ..] value ? value : null;

    public static bool Is(string address) =>
        address.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || address.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The passwords in what looks like a URL, even a mistyped one, each with the marks around it and a text to show in
    /// its place.
    /// </summary>
    public static IEnumerable<(string Text, string Mask)> SecretsIn(string argument) =>
        Secrets().Matches(argument).Select(match => (match.Value, Mask(match)));

    /// <summary>Whether a keyword was given, even as empty.</summary>
    public bool Has(string keyword) => _settings.ContainsKey(keyword);

    public int? Number(string keyword)
    {
        if (this[keyword] is not string text)
            return null;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number))
            throw Refusal(keyword, "is not a whole number. Give one.");
        return number;
    }

    public string? Variable(string name) => _environment(name) is [_, ..] value ? value : null;

    public string InHome(string name)
    {
        string home = Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Join(home, name);
    }

    /// <summary>An error that names a keyword that was given, and where.</summary>
    public FastReachException Refusal(string keyword, string problem) => _settings[keyword].Refusal(problem);

    public override string ToString() => $"postgresql://{User}@{Address}:{Port}/{Database}";

    private static FastReachException Invalid(string problem) => new(ErrorKind.InvalidRequest, $"{InUrl} {problem}");

    private static string Mask(Match secret) =>
        secret.Groups["keyword"].Success ? $"{secret.Groups["keyword"].Value}=***" : ":***@";

    [GeneratedRegex(
        @"^\w+://"
            + @"(?:(?<user>[^:@/]*)(?::(?<password>[^@/]*))?@)?"
            + @"(?:\[(?<host>[^\]]*)\]|(?<host>[^:/?@,]*))"
            + @"(?::(?<port>[0-9]*))?"
            + @"(?:/(?<dbname>[^?@]*))?"
            + @"(?:\?(?<query>.*))?$"
    )]
    private static partial Regex Shape();

    [GeneratedRegex(
        @"(?<=postgres(ql)?(:/*|/+)[^:/@]*):.+@|(?<keyword>password|oauth_client_secret|scram_\w+_key)=[^&]+",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Secrets();

    private void ReadUrl(string url)
    {
        var parts = Shape().Match(url);
        if (!parts.Success)
        {
            throw Invalid(
                "is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE?sslmode=... "
                    + "Give one host, and percent-encode any @, / or ? in the password."
            );
        }

        string[] keywords = ["user", "password", "host", "port", "dbname"];
        foreach (string keyword in keywords.Where(keyword => parts.Groups[keyword].Length > 0))
            _settings[keyword] = new(keyword, Uri.UnescapeDataString(parts.Groups[keyword].Value), InUrl);

        string[] parameters = parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < parameters.Length; i++)
            ReadParameter(parameters[i], place: i + 1);
    }

    private void ReadParameter(string parameter, int place)
    {
        // libpq takes these older spellings too.
        string current = parameter switch
        {
            "ssl=true" or "requiressl=1" => "sslmode=require",
            "requiressl=0" => "sslmode=prefer",
            _ => parameter,
        };
        string[] sides = [.. current.Split('=', 2).Select(Uri.UnescapeDataString)];
        if (sides is not [string keyword, string value] || PostgresKeyword.Named(keyword) == null)
        {
            // It is not quoted, since it may be the rest of a password.
            throw Invalid(
                $"has a parameter, number {place}, that is no keyword=value of libpq. "
                    + "Check its spelling, and percent-encode any & in a value."
            );
        }

        _settings[keyword] = new(keyword, value, InUrl);
    }

    private void ReadService()
    {
        ReadVariable(PostgresKeyword.Named("service")!);
        ReadVariable(PostgresKeyword.Named("servicefile")!);
        if (this["service"] == null)
            return;
        if (this["servicefile"] is string named && !PostgresFiles.Exists(named))
            throw Refusal("servicefile", "names no file. Correct it.");

        string usersFile = this["servicefile"] ?? InHome(".pg_service.conf");
        string systemFile = Path.Join(Variable("PGSYSCONFDIR") ?? DefaultSystemFolder, "pg_service.conf");
        foreach (var setting in PostgresFiles.Service(_settings["service"], [usersFile, systemFile]))
            _settings.TryAdd(setting.Keyword, setting);
    }

    private void ReadVariables()
    {
        foreach (var keyword in PostgresKeyword.All)
            ReadVariable(keyword);
        if (Variable("PGREQUIRESSL") is ['1', ..])
            _settings.TryAdd("sslmode", new("sslmode", "require", Origin: "PGREQUIRESSL"));
    }

    private void ReadVariable(PostgresKeyword keyword)
    {
        if (keyword.Variable != null && Variable(keyword.Variable) is string value)
            _settings.TryAdd(keyword.Name, new(keyword.Name, value, keyword.Variable));
    }

    private void CheckValues()
    {
        foreach (var keyword in PostgresKeyword.All)
        {
            if (this[keyword.Name] is not string value)
                continue;
            if (value.Contains('\0'))
                throw Refusal(keyword.Name, "holds a NUL character. Remove it.");
            if (keyword.Values is [])
                throw Refusal(keyword.Name, "is not supported. Leave it out.");
            if (keyword.Values?.Contains(value, StringComparer.OrdinalIgnoreCase) == false)
            {
                string values = string.Join(", ", keyword.Values);
                throw Refusal(keyword.Name, $"has a value that is not supported. Use one of: {values}.");
            }

            // Whatever reads the setting can then count on the table's spelling.
            string? listed = keyword.Values?.First(known => known.Equals(value, StringComparison.OrdinalIgnoreCase));
            _settings[keyword.Name] = _settings[keyword.Name] with { Value = listed ?? value };
        }
    }

    private void CheckAddress()
    {
        string[] keywords = ["host", "hostaddr", "port"];
        if (keywords.FirstOrDefault(keyword => this[keyword]?.Contains(',') == true) is string list)
            throw Refusal(list, "is a list, which is not supported. Give one server.");
        if (this["hostaddr"] != null && !IPAddress.TryParse(this["hostaddr"], out _))
            throw Refusal("hostaddr", "is not a numeric address. Give a name as host.");
        if (Port is < 1 or > ushort.MaxValue)
            throw Refusal("port", "is not from 1 to 65535. Correct it.");
        if (IsSocket && this["requirepeer"] != null)
            throw Refusal("requirepeer", "is not supported. Leave it out, or connect over TLS.");
    }

    private string? PasswordFromFile()
    {
        string[] hosts = Host == DefaultSocketFolder ? ["localhost", Host] : [Host];
        return PostgresFiles.Password(this["passfile"] ?? InHome(".pgpass"), hosts, Port, Database, User);
    }
}
