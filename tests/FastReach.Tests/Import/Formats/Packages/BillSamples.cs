namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of CycloneDX, SPDX and NuGet.</summary>
internal static class BillSamples
{
    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files => [];
}
