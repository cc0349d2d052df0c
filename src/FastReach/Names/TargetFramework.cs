using System.Text;
using FastReach.Views;

namespace FastReach.Names;

/// <summary>The names of .NET's target frameworks, which label the edges of NuGet's files.</summary>
internal static class TargetFramework
{
    /// <summary>From this version on, .NET Core is called net.</summary>
    private const int FirstNet = 5;

    /// <summary>The version of Windows that a framework means if it names none.</summary>
    private const string DefaultWindows = "7.0";

    /// <summary>
    /// The name that a project file has for one such as <c>.NETFramework,Version=v4.7.2</c>. Any other text stays.
    /// </summary>
    public static string Shorten(string name)
    {
        string[] parts = name.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        if (parts is not [var family, var release, .. var rest] || release.Split("version=v") is not ["", var number])
            return name;
        if (!Version.TryParse(number, out var version))
            return name;
        string profile = rest is [var last] && last.Split("profile=") is ["", [_, ..] given] ? $"-{given}" : "";
        return family switch
        {
            ".netframework" => $"net{Compact(version)}{profile}",
            ".netcoreapp" when version.Major >= FirstNet => $"net{Dotted(version)}{profile}",
            ".netcoreapp" or ".netstandard" or "uap" => $"{family.TrimStart('.')}{Dotted(version)}",
            ".netportable" => $"portable{profile}",
            "silverlight" => $"sl{version.Major}",
            "windowsphoneapp" => $"wpa{Compact(version)}",
            _ => $"{family.Replace(".", "")}{Compact(version)}{profile}",
        };
    }

    /// <summary>Whether a name is a framework's, perhaps without the version of its platform.</summary>
    public static bool IsMeantBy(string name, string framework)
    {
        if (!framework.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            return false;
        string rest = framework[name.Length..];
        bool endsInPlatform = name.Contains('-') && char.IsLetter(name[^1]);
        return rest == "" || (endsInPlatform && Version.TryParse(rest, out _));
    }

    /// <summary>The id of a label by its own name, or else by another name of the framework that it is.</summary>
    public static int FindLabel(NameTable labels, ReadOnlySpan<byte> name)
    {
        int exact = labels.Find(name);
        return exact != NameTable.Missing
            ? exact
            : labels.Find(Encoding.UTF8.GetBytes(Respell(Encoding.UTF8.GetString(name))));
    }

    /// <summary>The other name that a framework's label may have. Any other text stays.</summary>
    public static string Respell(string name)
    {
        if (!name.StartsWith("net", StringComparison.Ordinal))
            return Shorten(name);
        if (name.EndsWith("-windows", StringComparison.Ordinal))
            return name + DefaultWindows;
        return name.EndsWith($"-windows{DefaultWindows}", StringComparison.Ordinal)
            ? name[..^DefaultWindows.Length]
            : name;
    }

    private static string Dotted(Version version) => version.ToString(fieldCount: version.Build > 0 ? 3 : 2);

    /// <summary>Without its dots, unless a number of two digits would then be misread.</summary>
    private static string Compact(Version version) =>
        Dotted(version).Split('.').Any(number => number.Length > 1)
            ? Dotted(version)
            : Dotted(version).Replace(".", "");
}
