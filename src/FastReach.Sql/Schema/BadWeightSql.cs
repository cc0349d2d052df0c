using System.Globalization;
using FastReach.Builders;

namespace FastReach.Sql.Schema;

/// <summary>
/// How a statement meets a weight that cannot be used: it yields the cost -1, which is less than any true cost and so
/// wins each comparison. The client looks for a negative cost before it goes on.
/// </summary>
internal static class BadWeightSql
{
    public static readonly string Most = GraphLimits.Weight.ToString(CultureInfo.InvariantCulture);

    /// <summary>The cost of the edge <c>e</c>, or -1.</summary>
    public static string Checked => IfUsable("e.cost");

    /// <summary>
    /// A cost, or -1 if the edge <c>e</c> has no usable weight. PostgreSQL's NaN and SQLite's texts sort above every
    /// number.
    /// </summary>
    public static string IfUsable(string cost) => $"CASE WHEN e.cost BETWEEN 0 AND {Most} THEN {cost} ELSE -1 END";
}
