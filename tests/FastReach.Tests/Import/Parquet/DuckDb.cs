using DuckDB.NET.Data;

namespace FastReach.Tests.Import.Parquet;

/// <summary>DuckDB in memory, which writes Parquet files and says what is in them.</summary>
internal sealed class DuckDb : IDisposable
{
    private readonly DuckDBConnection _connection = new("DataSource=:memory:");

    public DuckDb()
    {
        _connection.Open();
        Rows("SET autoinstall_known_extensions = false; SET threads = 1");
    }

    /// <summary>Writes the result of a query, and returns the path.</summary>
    public string Write(string path, string query, params string[] options)
    {
        Rows($"COPY ({query}) TO '{path}' ({string.Join(", ", ["FORMAT parquet", .. options])})");
        return path;
    }

    /// <summary>The result of a query whose columns are all text, with "" for a null.</summary>
    public List<string[]> Rows(string query)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = query;
        using var result = command.ExecuteReader();
        var rows = new List<string[]>();
        while (result.Read())
            rows.Add([.. Enumerable.Range(0, result.FieldCount).Select(column => $"{result.GetValue(column)}")]);
        return rows;
    }

    public void Dispose() => _connection.Dispose();
}
