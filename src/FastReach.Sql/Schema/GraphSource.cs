using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Views;

namespace FastReach.Sql.Schema;

/// <summary>A graph in a database: one that was loaded, or the user's own table.</summary>
/// <param name="Edges">Its edges.</param>
/// <param name="IdType">The SQL type of a node's id.</param>
internal abstract record GraphSource(EdgeSet Edges, string IdType)
{
    /// <summary>A name is offered as a near match only if its length differs by no more than this.</summary>
    private const int MostLengthDifference = 3;
    private const int MostCandidates = 20_000;

    /// <summary>The table whose lock keeps a reload out while a query runs.</summary>
    public virtual string? Guard => null;

    /// <summary>A relation with the column name, of all nodes or all labels.</summary>
    public abstract string Names(bool ofLabels);

    public abstract string NodeName(string id);

    public abstract string LabelName(string label);

    /// <summary>The id of a node or label, or null.</summary>
    public abstract object? Find(Database database, string name, bool isLabel);

    /// <summary>
    /// Says that a name is unknown, with near matches from a bounded number of names that start or end as it does.
    /// </summary>
    public FastReachException Unknown(Database database, string name, bool isLabel)
    {
        string alike = $"""
            SELECT name FROM {Names(isLabel)} AS n
            WHERE abs(length(name) - length(@name)) <= {MostLengthDifference} AND (
                lower(substr(name, 1, 1)) = lower(substr(@name, 1, 1))
                OR substr(name, length(name)) = substr(@name, length(@name))
            )
            LIMIT {MostCandidates}
            """;
        using var arena = new Arena();
        var candidates = new NameBuilder(arena);
        database["name"] = name;
        foreach (object?[] row in database.Rows(alike))
            candidates.Intern(Encoding.UTF8.GetBytes((string)row[0]!));

        if (isLabel && !HasLabels(database))
            return new(ErrorKind.UnknownName, $"unknown label {Wording.Quote(name)}: the graph has no labels.");
        string kind = isLabel ? "label" : "node";
        return new(ErrorKind.UnknownName, NearMatches.Explain(candidates.Table, kind, Encoding.UTF8.GetBytes(name)));
    }

    private bool HasLabels(Database database) =>
        database.Row($"SELECT name FROM {Names(ofLabels: true)} AS n LIMIT 1") != null;
}
