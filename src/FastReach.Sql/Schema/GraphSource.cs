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
    public abstract string Guard { get; }

    /// <summary>The graph as it is in the transaction that has just begun.</summary>
    public abstract GraphSource Current(Database database);

    /// <summary>The error for a search that has met an unusable weight among some edges or segments.</summary>
    public abstract FastReachException BadWeight(Database database, EdgeSet edges);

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
        database["name"] = database.CanHold(name) ? name : string.Concat(name.Select(AsPlainCharacter));
        foreach (object?[] row in database.Rows(alike))
            candidates.Intern(Encoding.UTF8.GetBytes((string)row[0]!));

        if (isLabel && !HasLabels(database))
            return new(ErrorKind.UnknownName, $"unknown label {MessageText.Quote(name)}: the graph has no labels.");
        string kind = isLabel ? "label" : "node";
        return new(
            ErrorKind.UnknownName,
            NameSuggestions.Explain(candidates.Table, kind, Encoding.UTF8.GetBytes(name))
        );
    }

    /// <summary>Runs a query for the ends and weight of a bad edge, and words its row; null if it has none.</summary>
    protected static FastReachException? FindBadWeight(Database database, string query, string place, string cure)
    {
        if (database.Row(query) is not [var from, var to, var weight])
            return null;

        static string Shown(object? value) => value is string text ? MessageText.Quote(text) : "NULL";
        return new(
            ErrorKind.BadInput,
            $"{place}: the edge from {Shown(from)} to {Shown(to)} has the weight {Shown(weight)}. "
                + $"Weights are finite numbers, neither NULL nor negative: {cure}."
        );
    }

    /// <summary>For a bad weight that a second look does not find, as in a view that is not repeatable.</summary>
    protected static FastReachException PassingBadWeight(string place) =>
        new(
            ErrorKind.BadInput,
            $"{place}: a weight was NULL, negative or no finite number, and has changed since. Run the command again."
        );

    /// <summary>A character that every database can hold.</summary>
    private static char AsPlainCharacter(char character) => character is > '\0' and <= '~' ? character : '?';

    private bool HasLabels(Database database) =>
        database.Row($"SELECT name FROM {Names(ofLabels: true)} AS n LIMIT 1") != null;
}
