namespace FastReach.Storage;

/// <summary>
/// The name of one array among some <see cref="SectionParts"/>: its place and its element type. A layout declares each
/// of its arrays once, and both its writer and its reader use that declaration.
/// </summary>
internal readonly record struct SectionPart<T>(int Place)
    where T : unmanaged
{
    /// <summary>The same part of a layout that is nested in another, with its first part at the given place.</summary>
    public SectionPart<T> From(int firstPlace) => new(firstPlace + Place);
}
