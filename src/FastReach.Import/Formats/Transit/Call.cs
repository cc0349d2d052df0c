namespace FastReach.Import.Formats.Transit;

/// <summary>A trip's call at a station.</summary>
internal readonly record struct Call(int Node, Access Access)
{
    public bool MayBoard => (Access & Access.Board) != 0;

    public bool MayAlight => (Access & Access.Alight) != 0;
}
