namespace FastReach.Import.Formats.Transit;

/// <summary>A trip's call at a station.</summary>
internal readonly record struct StopTime(int Node, BoardingRules Access)
{
    public bool MayBoard => (Access & BoardingRules.Board) != 0;

    public bool MayAlight => (Access & BoardingRules.Alight) != 0;
}
