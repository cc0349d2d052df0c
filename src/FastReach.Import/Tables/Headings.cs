using System.Text;

namespace FastReach.Import.Tables;

/// <summary>Takes a heading, or an attribute's name, apart.</summary>
internal static class Headings
{
    /// <summary>The types that Neo4j and Neptune write after a colon.</summary>
    private static readonly string[] s_types =
    [
        "int",
        "integer",
        "long",
        "short",
        "byte",
        "float",
        "double",
        "number",
        "string",
        "char",
        "bool",
        "boolean",
    ];

    /// <summary>What Neo4j writes after a colon to give a column its role, whatever stands before it.</summary>
    private static readonly string[] s_roles = ["START_ID", "END_ID", "TYPE"];

    /// <summary>A heading in lower case, without its type, a leading mark, spaces and punctuation.</summary>
    public static string Plain(string heading) => string.Concat(Bare(heading).Where(Counts)).ToLowerInvariant();

    /// <summary>A heading without its type and a leading mark.</summary>
    public static string Bare(string heading)
    {
        string name = heading.TrimStart('\ufeff', '#', '%', '~', ' ');
        int colon = name.LastIndexOf(':');
        if (colon < 0)
            return name;
        string suffix = name[(colon + 1)..].Split('(')[0].Trim();
        if (s_roles.Contains(suffix))
            return suffix;
        return colon > 0 && s_types.Contains(suffix, StringComparer.OrdinalIgnoreCase) ? name[..colon] : name;
    }

    /// <summary>The id space of a heading such as <c>:START_ID(User)</c>, or null.</summary>
    public static string? IdSpace(string heading)
    {
        const string Opening = "_ID(";
        int at = heading.IndexOf(Opening, StringComparison.Ordinal);
        return at >= 0 && heading.EndsWith(')') ? heading[(at + Opening.Length)..^1] : null;
    }

    /// <summary>The words in lower case, split at whatever is no letter and in camelCase. Digits are dropped.</summary>
    public static List<string> Words(string heading)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char c in Bare(heading))
        {
            if (char.IsUpper(c) && char.IsLower(previous))
                spaced.Append(' ');
            spaced.Append(char.IsLetter(c) ? char.ToLowerInvariant(c) : ' ');
            previous = c;
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>Whether a heading is that of the row numbers which pandas and R write.</summary>
    public static bool IsOfRowNumbers(string heading) =>
        heading is "" or "...1" or "__index_level_0__" || heading.StartsWith("Unnamed: ", StringComparison.Ordinal);

    /// <summary>Whether a heading is that of a row's own number or key, which is neither a node nor a weight.</summary>
    public static bool IsOfRowKey(string heading) =>
        IsOfRowNumbers(heading)
        || Plain(heading) is "" or "id" or "key" or "index" or "idx" or "row" or "rowid" or "no" or "nr"
        || Plain(heading) is "edge" or "edgeid" or "link" or "linkid" or "fid" or "gid" or "objectid" or "osmid";

    private static bool Counts(char c) => c is not (' ' or '_' or '-' or ':' or '.' or '\u00a0' or '\ufeff');
}
