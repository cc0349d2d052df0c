using System.Text.RegularExpressions;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Sql.Databases;

/// <summary>
/// Reads libpq's service and password files. No message repeats a line, since it may hold a password.
/// </summary>
internal static partial class PostgresFiles
{
    /// <summary>The settings of a service, from the first of some files that defines it.</summary>
    public static List<PostgresSetting> Service(PostgresSetting service, string[] files)
    {
        foreach (string file in files.Where(Exists))
        {
            string[] lines = [.. Lines(file).Select(line => line.Trim())];
            int heading = Array.FindIndex(
                lines,
                line => line.StartsWith($"[{service.Value}]", StringComparison.Ordinal)
            );
            if (heading >= 0)
                return Section(file, lines, heading);
        }

        throw service.Refusal(
            $"{MessageText.Quote(service.Value)} is not defined in {MessageText.Escape(string.Join(" or ", files))}. "
                + "Define it there, or name its file in PGSERVICEFILE."
        );
    }

    /// <summary>The password on the first line that fits, or null.</summary>
    public static string? Password(string file, string[] hosts, int port, string database, string user)
    {
        if (!Exists(file))
            return null;

        foreach (string line in Lines(file).Where(line => !line.StartsWith('#')))
        {
            var entry = PasswordLine().Match(line);
            if (!entry.Success)
                continue;

            string[] fields = [.. entry.Groups["field"].Captures.Select(field => field.Value)];
            bool isServer = hosts.Any(host => Fits(fields[0], host)) && Fits(fields[1], $"{port}");
            if (isServer && Fits(fields[2], database) && Fits(fields[3], user))
                return Unescape(entry.Groups["password"].Value);
        }

        return null;
    }

    public static bool Exists(string file) => SystemPath.Exists(file) && !SystemPath.IsFolder(file);

    /// <summary>A file's name in full, which is how the driver and a coordinator need it.</summary>
    public static string Resolve(string file) =>
        Exists(file) ? SystemPath.Resolve(file) : Path.Combine(Environment.CurrentDirectory, file);

    private static List<PostgresSetting> Section(string file, string[] lines, int heading)
    {
        List<PostgresSetting> settings = [];
        for (int i = heading + 1; i < lines.Length && !lines[i].StartsWith('['); i++)
        {
            if (lines[i] is "" or ['#', ..])
                continue;

            string origin = $"{MessageText.Escape(file)}:{i + 1}";
            if (lines[i].Split('=', 2) is not [string keyword, string value] || PostgresKeyword.Named(keyword) == null)
            {
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{origin}: this is no setting of libpq. Write keyword=value, with no space around the = sign. "
                        + "LDAP look-ups are not supported."
                );
            }

            var setting = new PostgresSetting(keyword, value, origin);
            if (keyword is "service" or "servicefile")
                throw setting.Refusal("cannot be set inside a service. Write the settings out.");
            settings.Add(setting);
        }

        return settings;
    }

    private static string[] Lines(string file)
    {
        try
        {
            return File.ReadAllLines(Resolve(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{MessageText.Escape(file)}: this file of PostgreSQL settings cannot be read. Check its permissions.",
                error
            );
        }
    }

    private static bool Fits(string field, string value) => field == "*" || Unescape(field) == value;

    private static string Unescape(string field) => Escaped().Replace(field, "$1");

    /// <summary>host:port:database:user:password, in which a backslash escapes the next character.</summary>
    [GeneratedRegex(@"^(?:(?<field>(?:\\.|[^:\\])*):){4}(?<password>(?:\\.|[^:])*)")]
    private static partial Regex PasswordLine();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();
}
