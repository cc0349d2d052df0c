using System.Globalization;
using FastReach.Builders;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>Writes the SQL that reads the user's own table, as <c>t</c>.</summary>
/// <param name="database">The dialect.</param>
/// <param name="table">The table's quoted name.</param>
/// <param name="columns">Its columns by role.</param>
/// <param name="commonType">The type in which its ids are compared; null if as text.</param>
internal sealed class OwnTableSql(Database database, string table, OwnColumns columns, string? commonType)
{
    private string SourceId => database.AsId(ValueOf(columns.Source), commonType);

    private string TargetId => database.AsId(ValueOf(columns.Target), commonType);

    private string Label => $"NULLIF(CAST({(columns.Label == null ? "NULL" : ValueOf(columns.Label))} AS text), '')";

    private string IsEdge => $"{SourceId} IS NOT NULL AND {TargetId} IS NOT NULL";

    /// <summary>With a reverse cost, pgRouting's rule holds: a negative cost means no edge that way.</summary>
    private bool NegativeMeansNoEdge => columns.ReverseCost != null;

    /// <summary>A relation of every row, as fid, tid and label.</summary>
    public string AllRows() => $"(SELECT {SourceId} AS fid, {TargetId} AS tid, {Label} AS label FROM {table} AS t)";

    /// <summary>A relation of the edges, as fid, tid, label and cost.</summary>
    public string Edges()
    {
        string forward = EdgesOneWay(from: SourceId, to: TargetId, columns.Weight);
        if (columns.ReverseCost == null)
            return $"({forward})";

        string backward = EdgesOneWay(from: TargetId, to: SourceId, columns.ReverseCost);
        return $"""
            ({forward}
            UNION ALL
            {backward})
            """;
    }

    /// <summary>
    /// A query for the ends and weight of a row whose weight cannot be used; null if there are no weights.
    /// </summary>
    public string? BadWeights()
    {
        List<string> checks = [];

        // A reverse cost may be NULL, even if its column is also the weight's.
        if (columns.Weight != null)
            checks.Add(BadWeightsIn(columns.Weight, mayBeNull: columns.Weight == columns.ReverseCost));
        if (columns.ReverseCost != null)
            checks.Add(BadWeightsIn(columns.ReverseCost, mayBeNull: true));
        return checks.Count == 0 ? null : string.Join("\nUNION ALL\n", checks) + "\nLIMIT 1";
    }

    private static string ValueOf(Column column) => "t." + Database.Quote(column.Name);

    /// <summary>A column of weights as a double. Without one, every edge costs 1.</summary>
    private string CostOf(Column? weight) =>
        weight == null ? database.AsNumber("1", "integer") : database.AsNumber(ValueOf(weight), weight.Type);

    private string EdgesOneWay(string from, string to, Column? weight)
    {
        string cost = CostOf(weight);
        string isEdge = NegativeMeansNoEdge ? $"{IsEdge} AND {cost} >= 0" : IsEdge;
        return $"""
            SELECT {from} AS fid, {to} AS tid, {Label} AS label, {cost} AS cost
            FROM {table} AS t
            WHERE {isEdge}
            """;
    }

    private string BadWeightsIn(Column weight, bool mayBeNull)
    {
        string value = ValueOf(weight);
        string needsWeight = mayBeNull ? $"{IsEdge} AND {value} IS NOT NULL" : IsEdge;
        string most = Capacity.Weight.ToString(CultureInfo.InvariantCulture);
        string least = NegativeMeansNoEdge ? "-" + most : "0";
        return $"""
            SELECT CAST({SourceId} AS text), CAST({TargetId} AS text), CAST({value} AS text)
            FROM {table} AS t
            WHERE {needsWeight}
                AND NOT coalesce({database.IsNumber(value)} AND {CostOf(weight)} BETWEEN {least} AND {most}, false)
            """;
    }
}
