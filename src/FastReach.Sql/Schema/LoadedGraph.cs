using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>A graph that <see cref="Loader"/> has put in the <see cref="Tables"/>.</summary>
internal sealed record LoadedGraph(Meta Meta) : GraphSource(EdgesOf(Meta), IdType: "integer")
{
    public override string Guard => Tables.Meta;

    public static LoadedGraph Open(Database database)
    {
        if (!Tables.Exist(database))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{database.Name}: no graph is loaded here. "
                    + "Run `fastreach sql load`, or name your own edge table with --table."
            );
        }

        return new(Meta.Read(database));
    }

    /// <summary>The error for tables that contradict each other.</summary>
    public static FastReachException Edited(Database database) =>
        new(
            ErrorKind.BadStore,
            $"{database.Name}: the fastreach_ tables were edited, and no longer agree. "
                + "Load the graph again with --replace."
        );

    public override GraphSource Current(Database database) => new LoadedGraph(Meta.Read(database));

    public override FastReachException BadWeight(Database database, EdgeSet edges)
    {
        FastReachException? FindIn(string table)
        {
            string query = $"""
                SELECT {NodeName("e.fid")}, {NodeName("e.tid")}, CAST(e.cost AS text)
                FROM {table} AS e
                WHERE {Weights.Checked} < 0
                LIMIT 1
                """;
            string place = $"{database.Name}, table {table}";
            return FindBadWeight(database, query, place, cure: "load the graph again with --replace");
        }

        return FindIn(edges.Out) ?? FindIn(edges.In) ?? PassingBadWeight(database.Name);
    }

    public override string Names(bool ofLabels) => ofLabels ? Tables.Labels : Tables.Nodes;

    public override string NodeName(string id) => $"(SELECT name FROM {Tables.Nodes} AS n WHERE n.nid = {id})";

    public override string LabelName(string label) =>
        $"(SELECT name FROM {Tables.Labels} AS n WHERE n.label = {label})";

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        string id = isLabel ? "label" : database.ReadId("nid");
        return database.Scalar($"SELECT {id} FROM {Names(isLabel)} WHERE name = @name");
    }

    private static EdgeSet EdgesOf(Meta meta) =>
        new(Tables.OutEdges, Tables.InEdges, meta.Shards > 0 ? Access.Sharded : Access.Indexed);
}
