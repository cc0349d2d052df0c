using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.JavaScript;

internal static partial class Pnpm
{
    public const string Name = "pnpm";

    [GeneratedRegex("^lockfileVersion: ")]
    public static partial Regex Mark();

    public static void Read(ReadContext context) => throw context.Input.Error("not written yet");
}
