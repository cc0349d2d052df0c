using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The cheapest path of at most N edges, by Bellman-Ford rounds. A node gets a row for each round that lowers its cost,
/// so the frontier of a round is what the round before it found.
/// </summary>
internal sealed class HopBoundedFemSearch
{
    private const string Table = "fastreach_rounds";

    private readonly Database _database;
    private readonly string _idType;
    private readonly string _rounds;

    public HopBoundedFemSearch(Database database, string idType)
    {
        _database = database;
        _idType = idType;
        _rounds = database.Temporary(Table);

        string columns = $"nid {idType}, hops integer, d2s double precision, p2s {idType}, PRIMARY KEY (nid, hops)";
        database.CreateTemporary(Table, columns, perQuery: true);
        database.Execute($"CREATE INDEX {Table}_hops ON {Table} (hops)");
    }

    public long Expanded { get; private set; }

    private string Source => _database.Id("from", _idType);

    private string Target => _database.Id("to", _idType);

    /// <summary>The cost and the ids of the path from @from to @to, which is known to exist.</summary>
    public (double Cost, List<object> Ids) Run(GraphSource graph, string filter, int maxHops)
    {
        string expand = ExpandStatement(graph.Edges, filter);
        string metBadWeight = $"SELECT 1 FROM {_rounds} WHERE hops = @round + 1 AND d2s < 0 LIMIT 1";
        _database.Execute($"INSERT INTO {_rounds} (nid, hops, d2s) VALUES ({Source}, 0, 0)");
        int frontierSize = 1;
        for (int round = 0; round < maxHops && frontierSize > 0; round++)
        {
            _database["round"] = round;
            Expanded += frontierSize;
            frontierSize = _database.Execute(expand);
            if (_database.Row(metBadWeight) != null)
                throw graph.BadWeight(_database, graph.Edges);
        }

        return Trace();
    }

    /// <summary>Adds each node that a round reaches at less than both its own and the target's known cost.</summary>
    private string ExpandStatement(EdgeSet edges, string filter)
    {
        string frontier = _database.Join(
            visited: _rounds,
            isFrontier: "hops = @round",
            node: "nid",
            edges.Out,
            near: "fid",
            edges.Access
        );
        string cost = BadWeightSql.IfUsable("q.d2s + e.cost");
        string cheapest = FemOperators.FirstOfEach(
            key: "e.tid",
            order: $"{cost}, e.fid",
            columns: $"e.tid AS nid, {cost} AS d2s, e.fid AS p2s",
            from: $"{frontier} WHERE {filter}"
        );
        return $"""
            INSERT INTO {_rounds}
            SELECT nid, @round + 1, d2s, p2s
            FROM ({cheapest}) AS found
            WHERE NOT EXISTS (
                SELECT 1 FROM {_rounds} AS known
                WHERE known.nid IN (found.nid, {Target}) AND known.d2s <= found.d2s
            )
            """;
    }

    /// <summary>Follows the parents back from the target's last row, which is its cheapest.</summary>
    private (double Cost, List<object> Ids) Trace()
    {
        string walk = $"""
            WITH RECURSIVE chain AS (
                SELECT * FROM {_rounds}
                WHERE nid = {Target} AND hops = (SELECT max(hops) FROM {_rounds} WHERE nid = {Target})
                UNION ALL
                SELECT r.* FROM chain JOIN {_rounds} AS r ON r.nid = chain.p2s AND r.hops = chain.hops - 1
            )
            SELECT {_database.ReadId("nid")}, d2s FROM chain ORDER BY hops
            """;
        var steps = _database.Rows(walk).Select(row => (Id: row[0]!, Cost: (double)row[1]!)).ToList();
        if (steps.Count == 0)
            throw LoadedGraph.Edited(_database);
        return (steps[^1].Cost, [.. steps.Select(step => step.Id)]);
    }
}
