namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of npm, yarn and pnpm.</summary>
internal static class JavaScriptSamples
{
    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files => [];
}
