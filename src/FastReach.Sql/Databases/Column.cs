namespace FastReach.Sql.Databases;

/// <summary>
/// A column of a user's table. Its type is null if two of its values can be equal and yet be written differently, or
/// the reverse.
/// </summary>
internal sealed record Column(string Name, string? Type);
