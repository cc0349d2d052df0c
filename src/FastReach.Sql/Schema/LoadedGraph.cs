using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>A graph that <see cref="GraphLoader"/> has put in the <see cref="GraphTables"/>.</summary>
internal sealed record LoadedGraph(MetadataRow Meta) : GraphSource(EdgesOf(Meta), IdType: "integer")
{
    public override string Guard => GraphTables.Meta;

    public static LoadedGraph Open(Database database)
    {
        if (!GraphTables.Exist(database))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{database.Name}: no graph is loaded here. "
                    + "Run `fastreach sql load`, or name your own edge table with --table."
            );
        }

        return new(MetadataRow.Read(database));
    }

    /// <summary>The error for tables that contradict each other.</summary>
    public static FastReachException Edited(Database database) =>
        new(
            ErrorKind.BadStore,
            $"{database.Name}: the fastreach_ tables were edited, and no longer agree. "
                + "Load the graph again with --replace."
        );

    public override GraphSource Current(Database database) => new LoadedGraph(MetadataRow.Read(database));

    public override FastReachException BadWeight(Database database, EdgeSet edges)
    {
        FastReachException? FindIn(string table)
        {
            string query = $"""
                SELECT {NodeName("e.fid")}, {NodeName("e.tid")}, CAST(e.cost AS text)
                FROM {table} AS e
                WHERE {BadWeightSql.Checked} < 0
                LIMIT 1
                """;
            string place = $"{database.Name}, table {table}";
            return FindBadWeight(database, query, place, cure: "load the graph again with --replace");
        }

        return FindIn(edges.Out) ?? FindIn(edges.In) ?? PassingBadWeight(database.Name);
    }

    public override string Names(bool ofLabels) => ofLabels ? GraphTables.Labels : GraphTables.Nodes;

    public override string NodeName(string id) => $"(SELECT name FROM {GraphTables.Nodes} AS n WHERE n.nid = {id})";

    public override string LabelName(string label) =>
        $"(SELECT name FROM {GraphTables.Labels} AS n WHERE n.label = {label})";

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        string id = isLabel ? "label" : database.ReadId("nid");
        return database.Scalar($"SELECT {id} FROM {Names(isLabel)} WHERE name = @name");
    }

    private static EdgeSet EdgesOf(MetadataRow meta) =>
        new(
            GraphTables.OutEdges,
            GraphTables.InEdges,
            meta.Shards > 0 ? EdgeAccessPath.Sharded : EdgeAccessPath.Indexed
        );
}
