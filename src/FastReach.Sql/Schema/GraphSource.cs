using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Views;

namespace FastReach.Sql.Schema;

/// <summary>Edges as two relations with the columns fid, tid and cost, one to be read by fid and one by tid. Edges also have a label, and segments a pid.</summary>
internal sealed record EdgeSet(string Out, string In, Access Access);

/// <summary>A graph in a database: one that was loaded, or the user's own table.</summary>
/// <param name="Edges">Its edges.</param>
/// <param name="IdType">The SQL type of a node's id.</param>
internal abstract record GraphSource(EdgeSet Edges, string IdType)
{
    /// <summary>The table whose lock keeps a reload out while a query runs.</summary>
    public virtual string? Guard => null;

    /// <summary>A relation with the column name, of all nodes or all labels.</summary>
    public abstract string Names(bool ofLabels);

    public abstract string NodeName(string id);

    public abstract string LabelName(string label);

    /// <summary>The id of a node or label, or null.</summary>
    public abstract object? Find(Database database, string name, bool isLabel);

    /// <summary>Says that a name is unknown, with near matches from a bounded number of names that start or end as it does.</summary>
    public FastReachException Unknown(Database database, string name, bool isLabel)
    {
        using var arena = new Arena();
        var candidates = new NameBuilder(arena);
        database["name"] = name;
        foreach (
            object?[] row in database.Rows(
                $"""
                SELECT name FROM {Names(isLabel)} AS n WHERE abs(length(name) - length(@name)) <= 3
                AND (lower(substr(name, 1, 1)) = lower(substr(@name, 1, 1)) OR substr(name, length(name)) = substr(@name, length(@name))) LIMIT 20000
                """
            )
        )
        {
            candidates.Intern(Encoding.UTF8.GetBytes((string)row[0]!));
        }

        return new(
            ErrorKind.UnknownName,
            isLabel && database.Row($"SELECT name FROM {Names(isLabel)} AS n LIMIT 1") == null
                ? $"unknown label {Wording.Quote(name)}: the graph has no labels."
                : NearMatches.Explain(candidates.Table, isLabel ? "label" : "node", Encoding.UTF8.GetBytes(name))
        );
    }
}

internal sealed record LoadedGraph(Meta Meta)
    : GraphSource(new(Tables.OutEdges, Tables.InEdges, Meta.Shards > 0 ? Access.Sharded : Access.Indexed), "integer")
{
    public override string Guard => Tables.Meta;

    public static LoadedGraph Open(Database database) =>
        Tables.Exist(database)
            ? new(Meta.Read(database))
            : throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{database.Name}: no graph is loaded here. Run `fastreach sql load`, or name your own edge table with --table."
            );

    public override string Names(bool ofLabels) => ofLabels ? Tables.Labels : Tables.Nodes;

    public override string NodeName(string id) => $"(SELECT name FROM {Tables.Nodes} AS n WHERE n.nid = {id})";

    public override string LabelName(string label) =>
        $"(SELECT name FROM {Tables.Labels} AS n WHERE n.label = {label})";

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        return database.Scalar(
            $"SELECT {(isLabel ? "label" : database.ReadId("nid"))} FROM {Names(isLabel)} WHERE name = @name"
        );
    }
}
