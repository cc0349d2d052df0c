using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages;

internal static class LockVersion
{
    /// <summary>Refuses a version of a format whose first number is above the newest that is read.</summary>
    /// <param name="file">The lock file.</param>
    /// <param name="line">Where it gives its version.</param>
    /// <param name="version">That version, such as 9.0.</param>
    /// <param name="newest">The first number of the newest.</param>
    public static void RequireAtMost(InputFile file, long line, string version, int newest)
    {
        if (version == "" || (long.TryParse(version.Split('.')[0], out long major) && major <= newest))
            return;
        throw file.Error(
            line,
            $"the lock file has version {MessageText.Quote(version)}, which is newer than the {newest} that is read. "
                + "Use a newer FastReach, or make a CycloneDX or SPDX bill of materials from the project."
        );
    }
}
