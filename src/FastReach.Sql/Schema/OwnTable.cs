using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The user's own edge table, which is only ever read. A node's name is its id as text.</summary>
/// <param name="Edges">The rows that are edges.</param>
/// <param name="IdType">The SQL type of a node's id.</param>
/// <param name="AllRows">Every row, as fid, tid and label.</param>
/// <param name="BadWeights">A query for a row whose weight cannot be used, if the table has weights.</param>
/// <param name="Name">What messages call it.</param>
internal sealed record OwnTable(EdgeSet Edges, string IdType, string AllRows, string? BadWeights, string Name)
    : GraphSource(Edges, IdType)
{
    public static OwnTable Open(Database database, string table, string? picks, Job job)
    {
        string name = $"{database.Name}, table {Wording.Quote(table)}";
        FastReachException Error(string problem) => new(ErrorKind.InvalidRequest, $"{name}: {problem}");

        var (quoted, allColumns) =
            database.Describe(table) ?? throw Error("there is no such table. Check its name and letter case.");
        var columns = OwnColumns.Pick(allColumns, picks, Error);
        string? commonType = database.CommonType(quoted, columns.Source, columns.Target);

        Column[] ends = [columns.Source, columns.Target];
        Column[] unindexed = [.. ends.Where(column => !database.IsIndexed(quoted, column))];
        var access = commonType != null && unindexed.Length == 0 ? Access.Indexed : Access.Unindexed;
        if (access == Access.Unindexed)
            job.Notice($"{name}: {Advice(database, table, quoted, unindexed, commonType)}");

        var sql = new OwnTableSql(database, quoted, columns, commonType);
        string edges = sql.Edges();
        return new(new EdgeSet(edges, edges, access), commonType ?? "text", sql.AllRows(), sql.BadWeights(), name);
    }

    /// <summary>
    /// Scans the table, because a negative weight could make an answer wrong without the search ever meeting it.
    /// </summary>
    public void CheckWeights(Database database)
    {
        if (BadWeights == null || database.Row(BadWeights) is not [string from, string to, var weight])
            return;

        string shown = weight is string text ? Wording.Quote(text) : "NULL";
        throw new FastReachException(
            ErrorKind.BadInput,
            $"{Name}: the edge from {Wording.Quote(from)} to {Wording.Quote(to)} has the weight {shown}. "
                + "Weights are finite numbers, neither NULL nor negative: mend the row, or search a view without it."
        );
    }

    public override string Names(bool ofLabels) =>
        ofLabels ? $"({NamesIn("label")})" : $"({NamesIn("fid")} UNION ALL {NamesIn("tid")})";

    public override string NodeName(string id) => $"CAST({id} AS text)";

    public override string LabelName(string label) => label;

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        if (isLabel)
            return database.FindId(AllRows, column: "label", type: "text");
        return database.FindId(AllRows, column: "fid", IdType) ?? database.FindId(AllRows, column: "tid", IdType);
    }

    /// <summary>Why a search has to scan, and what would spare it that.</summary>
    private static string Advice(Database database, string table, string quoted, Column[] unindexed, string? commonType)
    {
        if (commonType == null)
        {
            return "the ids have no one type that compares exactly, so they are compared as text and no index is used; "
                + "one plain type for both columns would help";
        }

        if (database.IsView(quoted))
            return "each step scans the view; a table with an index on the source and one on the target would help";

        string CreateIndex(Column column)
        {
            string index = Database.Quote($"{table}_{column.Name}");
            string id = database.AsId(Database.Quote(column.Name), commonType);
            return $"CREATE INDEX {index} ON {quoted} ({id});";
        }

        return $"each step scans the table; this would help: {string.Join(' ', unindexed.Select(CreateIndex))}";
    }

    private string NamesIn(string column) =>
        $"SELECT CAST({column} AS text) AS name FROM {AllRows} AS e WHERE {column} IS NOT NULL";
}
