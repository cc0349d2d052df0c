namespace FastReach.Views;

/// <summary>The kinds of section that hold a graph. Those below 16 are primary: their layout never changes.</summary>
internal static class SectionKinds
{
    public const ushort Summary = 1;
    public const ushort NodeNames = 2;
    public const ushort LabelNames = 3;
    public const ushort Forward = 4;
    public const ushort Backward = 5;
    public const ushort Paths = 6;

    public const ushort FirstDerived = 16;
    public const ushort NodeSlots = 16;
    public const ushort LabelSlots = 17;
    public const ushort IndexSettings = 18;
    public const ushort InputNotes = 19;

    // Kind 20 is the store's own, for its PieceChecksums.
    public const ushort Aliases = 21;

    /// <summary>The layout version of all of the above.</summary>
    public const ushort Version = 1;
}
