namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of uv, Poetry, Bundler, Composer, Maven and Gradle.</summary>
internal static class LockFileSamples
{
    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files => [];
}
