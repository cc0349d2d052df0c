namespace FastReach.Sql.Databases;

/// <summary>A column of a user's table.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type; null if that takes different texts for equal, as citext does.</param>
/// <param name="Collation">Its collation in PostgreSQL, unless that is the default.</param>
internal sealed record Column(string Name, string? Type, string? Collation = null);
