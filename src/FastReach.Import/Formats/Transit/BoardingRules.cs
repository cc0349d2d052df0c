namespace FastReach.Import.Formats.Transit;

/// <summary>What riders may do where a trip calls.</summary>
[Flags]
internal enum BoardingRules : byte
{
    None = 0,
    Board = 1,
    Alight = 2,
    Both = Board | Alight,
}
