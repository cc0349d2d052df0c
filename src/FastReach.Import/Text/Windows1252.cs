namespace FastReach.Import.Text;

/// <summary>
/// The code page that is guessed for text that is not Unicode. It needs none of the runtime's tables.
/// </summary>
internal static class Windows1252
{
    /// <summary>What it has at bytes 80 to 9F; elsewhere it agrees with Unicode.</summary>
    private const string Extras = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

    /// <summary>A byte's character, or NUL for an unused byte.</summary>
    public static char Decode(byte b) => b is >= 0x80 and < 0xa0 ? Extras[b - 0x80] : (char)b;
}
