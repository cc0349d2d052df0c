using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.JavaScript;

internal static partial class Yarn
{
    public const string Name = "yarn";

    [GeneratedRegex("^# yarn lockfile v1")]
    public static partial Regex Mark();

    public static void Read(ReadContext context) => throw context.Input.Error("not written yet");
}
