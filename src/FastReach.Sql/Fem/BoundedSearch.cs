using FastReach.Sql.Databases;
using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The cheapest path of at most N edges, by Bellman-Ford rounds. A node gets a row for each round that lowers its cost, so the
/// frontier of a round is what the round before it found.
/// </summary>
internal sealed class BoundedSearch
{
    private readonly Database _database;
    private readonly string _rounds,
        _idType;

    public BoundedSearch(Database database, string idType)
    {
        (_database, _idType, _rounds) = (database, idType, database.Temporary("fastreach_rounds"));
        database.CreateTemporary(
            "fastreach_rounds",
            $"nid {idType}, hops integer, d2s double precision, p2s {idType}, PRIMARY KEY (nid, hops)",
            perQuery: true
        );
        database.Execute("CREATE INDEX fastreach_rounds_hops ON fastreach_rounds (hops)");
    }

    public long Expanded { get; private set; }

    /// <summary>The cost and the ids of the path from @from to @to, which is known to exist.</summary>
    public (double Cost, List<object> Ids) Run(EdgeSet edges, string filter, int maxHops)
    {
        string target = _database.Id("to", _idType),
            frontier = _database.Join(_rounds, "hops = @round", "nid", edges.Out, "fid", edges.Access);
        string cheapest = Operators.FirstOfEach(
            "e.tid",
            "q.d2s + e.cost, e.fid",
            "e.tid AS nid, q.d2s + e.cost AS d2s, e.fid AS p2s",
            $"{frontier} WHERE {filter}"
        );
        string expand = $"""
            INSERT INTO {_rounds} SELECT nid, @round + 1, d2s, p2s FROM ({cheapest}) AS found
            WHERE NOT EXISTS (SELECT 1 FROM {_rounds} AS known WHERE known.nid IN (found.nid, {target}) AND known.d2s <= found.d2s)
            """;
        _database.Execute($"INSERT INTO {_rounds} (nid, hops, d2s) VALUES ({_database.Id("from", _idType)}, 0, 0)");
        for (int round = 0, found = 1; round < maxHops && found > 0; round++)
        {
            (_database["round"], Expanded) = (round, Expanded + found);
            found = _database.Execute(expand);
        }

        var rows = _database
            .Rows(
                $"""
                WITH RECURSIVE chain AS (
                    SELECT * FROM {_rounds} WHERE nid = {target} AND hops = (SELECT max(hops) FROM {_rounds} WHERE nid = {target})
                    UNION ALL SELECT r.* FROM chain JOIN {_rounds} AS r ON r.nid = chain.p2s AND r.hops = chain.hops - 1)
                SELECT {_database.ReadId("nid")}, d2s FROM chain ORDER BY hops
                """
            )
            .ToList();
        return ((double)rows[^1][1]!, [.. rows.Select(row => row[0]!)]);
    }
}
