using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>What all forms of bills ask of their text.</summary>
internal static class BillText
{
    /// <summary>Whether the first byte that is no white space is a certain one.</summary>
    public static bool StartsWith(TextWindow window, char first)
    {
        while (!window.Text.Span.ContainsAnyExcept(" \t\r\n"u8) && window.Extend()) { }
        return window.Text.Span.TrimStart(" \t\r\n"u8).StartsWith((byte)first);
    }

    /// <summary>Refuses a version, such as 1.6, whose first number is above the newest that is read.</summary>
    public static void RequireAtMost(InputFile file, long line, string version, int newest)
    {
        if (!long.TryParse(version.Split('.')[0], out long major) || major <= newest)
            return;
        throw file.Error(
            line,
            $"the bill has version {MessageText.Quote(version)}, which is newer than the {newest} that is read in "
                + "this form. Use a newer FastReach, or export the bill in an older version."
        );
    }
}
