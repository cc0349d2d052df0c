using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>Prim's minimum spanning forest by FEM: the frontier is the candidate with the lightest edge to the tree, and its cost is that edge's alone.</summary>
internal static class Prim
{
    /// <summary>Each edge of the forest, in a direction that it has in the graph.</summary>
    public static void Run(Database database, GraphSource graph, Job job, Action<string, string, double> found)
    {
        job.Begin("growing the forest");
        string id = graph.IdType,
            tree = database.Temporary("fastreach_tree"),
            both = database.Temporary("fastreach_both");
        database.Execute($"DROP TABLE IF EXISTS {tree}");
        database.Execute($"DROP TABLE IF EXISTS {both}");
        database.CreateTemporary(
            "fastreach_both",
            $"fid {id}, tid {id}, cost double precision, reversed integer, PRIMARY KEY (fid, tid)"
        );
        database.CreateTemporary(
            "fastreach_tree",
            $"nid {id} PRIMARY KEY, d2s double precision, p2s {id}, f integer, name text"
        );
        database.Execute("CREATE INDEX fastreach_tree_f ON fastreach_tree (f, d2s)");

        // The forest grows over a copy, outside any transaction: inside one, PostgreSQL could clear away no dead row.
        long nodes = database.InTransaction(
            write: false,
            graph.Guard,
            () =>
            {
                string either =
                    $"(SELECT fid, tid, cost, 0 AS reversed FROM {graph.Edges.Out} AS e UNION ALL SELECT tid, fid, cost, 1 FROM {graph.Edges.Out} AS e) AS e WHERE fid <> tid";
                database.Execute(
                    $"INSERT INTO {both} SELECT fid, tid, cost, reversed FROM ({Operators.FirstOfEach("fid, tid", "cost, reversed", "fid, tid, cost, reversed", either)}) AS lightest"
                );
                return database.Execute(
                    $"INSERT INTO {tree} (nid, name) SELECT fid, {graph.NodeName("ends.fid")} FROM (SELECT DISTINCT fid FROM {both}) AS ends"
                );
            }
        );

        var operators = new Operators(database, tree, Side.Forward);
        string expand = operators.ExpandAndMerge(
            new(both, both, Access.Indexed),
            "e.cost",
            "true",
            mayImprove: "coalesce(known.f, 0) = 0"
        );
        string plant =
            $"UPDATE {tree} SET f = @round, d2s = 0 WHERE nid = (SELECT nid FROM {tree} WHERE f IS NULL ORDER BY f, d2s LIMIT 1)";
        database["least"] = 0.0;
        database.PlanFor(Access.Indexed, beyondTransaction: true);
        for (int round = 1; round <= nodes; round++)
        {
            if ((round & 255) == 0)
                job.Advance(round, nodes);
            database["round"] = round;
            if (database.Execute(operators.SelectOne) == 0)
                database.Execute(plant);
            database.Execute(expand);
        }

        foreach (
            object?[] row in database.Rows(
                $"""
                SELECT CASE e.reversed WHEN 0 THEN p.name ELSE t.name END, CASE e.reversed WHEN 0 THEN t.name ELSE p.name END, t.d2s
                FROM {tree} AS t JOIN {tree} AS p ON p.nid = t.p2s JOIN {both} AS e ON e.fid = t.p2s AND e.tid = t.nid ORDER BY t.f
                """
            )
        )
        {
            found((string)row[0]!, (string)row[1]!, (double)row[2]!);
        }
    }
}
