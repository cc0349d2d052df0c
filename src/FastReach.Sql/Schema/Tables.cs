using System.Globalization;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The tables of a loaded graph; docs/sql.md describes them. Each edge is stored twice, clustered by either end.</summary>
internal static class Tables
{
    public const int Version = 1;
    public const string Meta = "fastreach_meta",
        Nodes = "fastreach_nodes",
        Labels = "fastreach_labels";
    public const string OutEdges = "fastreach_out_edges",
        InEdges = "fastreach_in_edges",
        OutSegments = "fastreach_out_segments",
        InSegments = "fastreach_in_segments";
    public const string EdgeColumns =
        "fid integer NOT NULL, tid integer NOT NULL, label integer NOT NULL, cost double precision NOT NULL";
    public const string OutKey = "fid, tid, label",
        InKey = "tid, fid, label";

    public static bool Exist(Database database) => database.Describe(Meta) != null;
}

/// <summary>The one row of <see cref="Tables.Meta"/>.</summary>
/// <param name="Load">A token that is new with each load. It also names the tables and servers of its shards.</param>
/// <param name="Shards">The number of shards, or 0.</param>
/// <param name="Threshold">The SegTable's threshold, or null if there is none.</param>
internal sealed record Meta(string Load, int Shards, double? Threshold)
{
    public static Meta Read(Database database)
    {
        object?[]? row = database.Row($"SELECT * FROM {Tables.Meta}");
        long version = Convert.ToInt64(row?[0], CultureInfo.InvariantCulture);
        return version == Tables.Version && row![1] is string load && load.All(char.IsAsciiHexDigit)
            ? new(load, Convert.ToInt32(row[2], CultureInfo.InvariantCulture), row[3] as double?)
            : throw new FastReachException(
                ErrorKind.BadStore,
                version > Tables.Version
                    ? $"{database.Name}: the graph has schema version {version}, from a newer release; this one reads up to version {Tables.Version}. Upgrade FastReach."
                    : $"{database.Name}: the table {Tables.Meta} is damaged. Drop the fastreach_ tables, and load the graph again."
            );
    }

    public void Create(Database database)
    {
        database.Execute(
            $"CREATE TABLE {Tables.Meta} (schema_version integer NOT NULL, load_id text NOT NULL, shards integer NOT NULL, threshold double precision)"
        );
        database.Load(
            Tables.Meta,
            [
                [Tables.Version, Load, Shards, Threshold],
            ]
        );
    }
}
