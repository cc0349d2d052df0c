using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>Writes the SQL that reads the user's own table, as <c>t</c>.</summary>
/// <param name="database">The dialect.</param>
/// <param name="table">The table's quoted name.</param>
/// <param name="columns">Its columns by role.</param>
/// <param name="commonType">The type in which its ids are compared; null if as text.</param>
internal sealed class UserTableSql(Database database, string table, UserTableColumns columns, string? commonType)
{
    public string Table => table;

    public UserTableColumns Columns => columns;

    public string? CommonType => commonType;

    private string SourceId => IdIn(columns.Source);

    private string TargetId => IdIn(columns.Target);

    private string Label
    {
        get
        {
            string value = columns.Label == null ? "NULL" : ValueOf(columns.Label);
            return $"NULLIF({database.InDefaultCollation($"CAST({value} AS text)")}, '')";
        }
    }

    /// <summary>With a reverse cost, pgRouting's rule holds: a negative cost means no edge that way.</summary>
    private bool NegativeMeansNoEdge => columns.ReverseCost != null;

    /// <summary>A relation of every row, as fid, tid and label.</summary>
    public string AllRows() => $"(SELECT {SourceId} AS fid, {TargetId} AS tid, {Label} AS label FROM {table} AS t)";

    /// <summary>The edges. Those whose weight cannot be used are among them, for a search to refuse.</summary>
    public EdgeSet Edges(EdgeAccessPath access) =>
        new(EdgesReadBy(near: "fid", far: "tid"), EdgesReadBy(near: "tid", far: "fid"), access)
        {
            CostsDecideEdges = NegativeMeansNoEdge,
        };

    /// <summary>
    /// A query for the ends and weight of a row whose weight cannot be used; null if there are no weights.
    /// </summary>
    public string? BadWeights()
    {
        List<string> checks = [];
        if (columns.Weight != null)
            checks.Add(BadWeightsIn(columns.Weight, isReverse: false));
        if (columns.ReverseCost != null)
            checks.Add(BadWeightsIn(columns.ReverseCost, isReverse: true));
        return checks.Count == 0 ? null : string.Join("\nUNION ALL\n", checks) + "\nLIMIT 1";
    }

    private static string ValueOf(Column column) => "t." + Database.Quote(column.Name);

    private string IdIn(Column column) => database.AsId(ValueOf(column), commonType);

    /// <summary>A column of weights as a double. Without one, every edge costs 1.</summary>
    private string CostOf(Column? weight) =>
        weight == null ? "CAST(1 AS double precision)" : database.AsNumber(ValueOf(weight), weight.Type);

    /// <summary>
    /// A relation of fid, tid, label and cost. The near end keeps its collation, which the table's index has. The far
    /// end takes the default, which the temporary tables' indexes have, and which clashes with no other.
    /// </summary>
    private string EdgesReadBy(string near, string far)
    {
        string OneWay(Column from, Column to, Column? weight, bool isReverse)
        {
            var nearEnd = near == "fid" ? from : to;
            var farEnd = near == "fid" ? to : from;
            string farId = farEnd.Collation == null ? IdIn(farEnd) : database.InDefaultCollation(IdIn(farEnd));
            return $"""
                SELECT {IdIn(nearEnd)} AS {near}, {farId} AS {far}, {Label} AS label, {CostOf(weight)} AS cost
                FROM {table} AS t
                WHERE {IsEdge(weight, isReverse)}
                """;
        }

        string forward = OneWay(columns.Source, columns.Target, columns.Weight, isReverse: false);
        if (columns.ReverseCost == null)
            return $"({forward})";

        string backward = OneWay(columns.Target, columns.Source, columns.ReverseCost, isReverse: true);
        return $"""
            ({forward}
            UNION ALL
            {backward})
            """;
    }

    /// <summary>Whether a row is an edge one way. A reverse cost of NULL means that it has no way back.</summary>
    private string IsEdge(Column? weight, bool isReverse)
    {
        List<string> conditions = [$"{SourceId} IS NOT NULL", $"{TargetId} IS NOT NULL"];
        if (isReverse)
            conditions.Add($"{ValueOf(weight!)} IS NOT NULL");
        if (NegativeMeansNoEdge)
            conditions.Add($"coalesce({CostOf(weight)}, 0) >= 0");
        return string.Join(" AND ", conditions);
    }

    private string BadWeightsIn(Column weight, bool isReverse) =>
        $"""
            SELECT {database.NameOf(SourceId)}, {database.NameOf(TargetId)}, {database.NameOf(ValueOf(weight))}
            FROM {table} AS t
            WHERE {IsEdge(weight, isReverse)}
                AND coalesce({CostOf(weight)}, -1) NOT BETWEEN 0 AND {BadWeightSql.Most}
            """;
}
