namespace FastReach.Storage;

/// <summary>
/// The name of one array among some <see cref="Parts"/>: its place and its element type. A layout declares each of its
/// arrays once, and both its writer and its reader use that declaration.
/// </summary>
internal readonly record struct Part<T>(int Place)
    where T : unmanaged;
