using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// Prim's minimum spanning forest by FEM: the frontier is the candidate with the lightest edge to the tree, and its
/// cost is that edge's alone.
/// </summary>
internal sealed class PrimSpanningForest(Database database, GraphSource graph, Job job)
{
    private const string TreeTable = "fastreach_tree";
    private const string BothWaysTable = "fastreach_both";
    private const int RoundsPerReport = 256;

    private readonly string _tree = database.Temporary(TreeTable);
    private readonly string _bothWays = database.Temporary(BothWaysTable);

    /// <summary>Each edge of the forest, in a direction that it has in the graph.</summary>
    public void Run(Action<string, string, double> found)
    {
        job.Begin("growing the forest");
        CreateTables();

        // The forest grows over a copy, outside any transaction: inside one, PostgreSQL could clear away no dead row.
        long nodeCount = database.InTransaction(write: false, graph.Guard, CopyGraph);
        Grow(nodeCount);
        ReadForest(found);
    }

    private void CreateTables()
    {
        string id = graph.IdType;
        database.Execute($"DROP TABLE IF EXISTS {_tree}");
        database.Execute($"DROP TABLE IF EXISTS {_bothWays}");
        database.CreateTemporary(
            BothWaysTable,
            $"fid {id}, tid {id}, cost double precision, reversed integer, PRIMARY KEY (fid, tid)"
        );
        database.CreateTemporary(
            TreeTable,
            $"nid {id} PRIMARY KEY, d2s double precision, p2s {id}, f integer, name text"
        );
        database.Execute($"CREATE INDEX {TreeTable}_f ON {TreeTable} (f, d2s)");
    }

    /// <summary>
    /// Copies the lightest edge between each two nodes, both ways, and returns how many nodes have one.
    /// </summary>
    private int CopyGraph()
    {
        const string Columns = "fid, tid, cost, reversed";
        var edges = graph.Current(database).Edges;
        string eitherWay = $"""
            (
                SELECT fid, tid, {BadWeightSql.Checked} AS cost, 0 AS reversed FROM {edges.Out} AS e
                UNION ALL
                SELECT tid, fid, {BadWeightSql.Checked}, 1 FROM {edges.Out} AS e
            ) AS e
            WHERE fid <> tid
            """;
        string lightest = FemOperators.FirstOfEach(key: "fid, tid", order: "cost, reversed", Columns, from: eitherWay);
        database.Execute($"INSERT INTO {_bothWays} SELECT {Columns} FROM ({lightest}) AS lightest");
        if (database.Row($"SELECT 1 FROM {_bothWays} WHERE cost < 0 LIMIT 1") != null)
            throw graph.BadWeight(database, edges);

        string copyNodes = $"""
            INSERT INTO {_tree} (nid, name)
            SELECT fid, {graph.NodeName("ends.fid")}
            FROM (SELECT DISTINCT fid FROM {_bothWays}) AS ends
            """;
        return database.Execute(copyNodes);
    }

    /// <summary>Each round adds one node: the nearest candidate, or else the root of a new tree.</summary>
    private void Grow(long nodeCount)
    {
        var operators = new FemOperators(database, _tree, SearchDirectionColumns.Forward);
        string expand = operators.ExpandAndMerge(
            new EdgeSet(_bothWays, _bothWays, EdgeAccessPath.Indexed),
            cost: "e.cost",
            condition: "true",
            mayImprove: "coalesce(known.f, 0) = 0"
        );
        string plantRoot = $"""
            UPDATE {_tree} SET f = @round, d2s = 0
            WHERE nid = (SELECT nid FROM {_tree} WHERE f IS NULL ORDER BY f, d2s LIMIT 1)
            """;
        database["least"] = 0.0;
        database.PlanFor(EdgeAccessPath.Indexed, beyondTransaction: true);
        for (int round = 1; round <= nodeCount; round++)
        {
            if (round % RoundsPerReport == 0)
                job.Advance(round, nodeCount);
            database["round"] = round;
            int selected = database.Execute(operators.SelectOne);
            if (selected == 0)
                database.Execute(plantRoot);
            database.Execute(expand);
        }

        // The connection goes back to the pool. After a failure it is closed instead.
        database.StopPlanningFor(EdgeAccessPath.Indexed);
    }

    private void ReadForest(Action<string, string, double> found)
    {
        string edges = $"""
            SELECT
                CASE e.reversed WHEN 0 THEN p.name ELSE t.name END,
                CASE e.reversed WHEN 0 THEN t.name ELSE p.name END,
                t.d2s
            FROM {_tree} AS t
            JOIN {_tree} AS p ON p.nid = t.p2s
            JOIN {_bothWays} AS e ON e.fid = t.p2s AND e.tid = t.nid
            ORDER BY t.f
            """;
        foreach (object?[] row in database.Rows(edges))
        {
            if (row is not [string from, string to, double weight])
                throw LoadedGraph.Edited(database);
            found(from, to, weight);
        }
    }
}
