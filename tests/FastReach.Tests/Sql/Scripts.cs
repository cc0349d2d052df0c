using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>Sets a database up as its owner would.</summary>
internal static class Scripts
{
    /// <summary>Returns the address.</summary>
    public static string Run(string address, string script)
    {
        using var database = Database.Open(address, write: true, create: true, show: null);
        database.Execute(script);
        return address;
    }

    /// <summary>Makes an empty database, and returns its URL.</summary>
    public static string NewDatabase(this PostgresServer server, string options = "")
    {
        string name = $"d{Guid.NewGuid():N}";
        server.Sql($"CREATE DATABASE {name} {options}");
        return $"postgresql://postgres@127.0.0.1:{server.Port}/{name}";
    }
}
