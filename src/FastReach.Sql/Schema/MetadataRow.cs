using System.Globalization;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The one row of <see cref="GraphTables.Meta"/>.</summary>
/// <param name="Load">A token that is new with each load. It also names the tables and servers of its shards.</param>
/// <param name="Shards">The number of shards, or 0.</param>
/// <param name="Threshold">The SegTable's threshold, or null if there is none.</param>
internal sealed record MetadataRow(string Load, int Shards, double? Threshold)
{
    private const string Columns =
        "schema_version integer NOT NULL, load_id text NOT NULL, shards integer NOT NULL, threshold double precision";
    private const int VersionColumn = 0;
    private const int LoadColumn = 1;
    private const int ShardsColumn = 2;
    private const int ThresholdColumn = 3;

    /// <summary>The hexadecimal digits of a load's token.</summary>
    private const int TokenLength = 12;

    public static MetadataRow ForNewLoad(int shards) =>
        new(Guid.NewGuid().ToString("N")[..TokenLength], shards, Threshold: null);

    public static MetadataRow Read(Database database)
    {
        object?[]? row = database.Row($"SELECT * FROM {GraphTables.Meta}");
        long version = Convert.ToInt64(row?[VersionColumn], CultureInfo.InvariantCulture);
        if (version > GraphTables.Version)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{database.Name}: the graph has schema version {version}, from a newer release; "
                    + $"this one reads up to version {GraphTables.Version}. Upgrade FastReach."
            );
        }

        if (version != GraphTables.Version || row![LoadColumn] is not string load || !load.All(char.IsAsciiHexDigit))
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{database.Name}: the table {GraphTables.Meta} is damaged. "
                    + "Drop the fastreach_ tables, and load the graph again."
            );
        }

        int shards = Convert.ToInt32(row[ShardsColumn], CultureInfo.InvariantCulture);
        return new(load, shards, row[ThresholdColumn] as double?);
    }

    public void Create(Database database)
    {
        database.Execute($"CREATE TABLE {GraphTables.Meta} ({Columns})");
        object?[] row = [GraphTables.Version, Load, Shards, Threshold];
        database.Load(GraphTables.Meta, [row]);
    }
}
