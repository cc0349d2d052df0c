using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The user's own edge table, which is only ever read. A node's name is its id as text.</summary>
internal sealed record UserTable : GraphSource
{
    private readonly Database _dialect;
    private readonly UserTableSql _sql;

    /// <summary>What messages call it.</summary>
    private readonly string _name;

    private UserTable(Database dialect, UserTableSql sql, EdgeAccessPath access, string name)
        : base(sql.Edges(access), sql.CommonType ?? "text")
    {
        _dialect = dialect;
        _sql = sql;
        _name = name;
    }

    public override string Guard => _sql.Table;

    public static UserTable Open(Database database, string table, string? picks, Job job)
    {
        string name = $"{database.Name}, table {MessageText.Quote(table)}";
        FastReachException Error(string problem) => new(ErrorKind.InvalidRequest, $"{name}: {problem}");

        var (quoted, allColumns) =
            database.Describe(table) ?? throw Error("there is no such table. Check its name and letter case.");
        var columns = UserTableColumns.Pick(allColumns, picks, Error);

        // A reverse cost puts both ends in one column, which has one collation.
        bool collationsClash = columns.ReverseCost != null && columns.Source.Collation != columns.Target.Collation;
        string? commonType = collationsClash ? null : database.CommonType(quoted, columns.Source, columns.Target);

        Column[] ends = [columns.Source, columns.Target];
        Column[] unindexed = [.. ends.Where(column => !database.IsIndexed(quoted, column))];
        var access = commonType != null && unindexed.Length == 0 ? EdgeAccessPath.Indexed : EdgeAccessPath.Unindexed;
        if (access == EdgeAccessPath.Unindexed)
            job.Notice($"{name}: {Advice(database, table, quoted, unindexed, commonType)}");

        return new(database, new UserTableSql(database, quoted, columns, commonType), access, name);
    }

    /// <summary>
    /// Scans the table, because a negative weight could make an answer wrong without the search ever meeting it.
    /// </summary>
    public void CheckWeights(Database database)
    {
        if (FindBadWeight(database) is { } error)
            throw error;
    }

    public override GraphSource Current(Database database)
    {
        var columns = _sql.Columns;
        if (_sql.CommonType == null || database.StillFits(_sql.CommonType, _sql.Table, columns.Source, columns.Target))
            return this;
        throw new FastReachException(
            ErrorKind.BadInput,
            $"{_name}: it has gained ids of another type since it was opened. "
                + "Run the command again, or open the graph again."
        );
    }

    public override FastReachException BadWeight(Database database, EdgeSet edges) =>
        FindBadWeight(database) ?? PassingBadWeight(_name);

    public override string Names(bool ofLabels) =>
        ofLabels ? $"({NamesIn("label")})" : $"({NamesIn("fid")} UNION ALL {NamesIn("tid")})";

    public override string NodeName(string id) => _dialect.NameOf(id);

    public override string LabelName(string label) => label;

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        string rows = _sql.AllRows();
        if (isLabel)
            return database.FindId(rows, column: "label", type: "text");
        return database.FindId(rows, column: "fid", IdType) ?? database.FindId(rows, column: "tid", IdType);
    }

    /// <summary>Why a search has to scan, and what would spare it that.</summary>
    private static string Advice(Database database, string table, string quoted, Column[] unindexed, string? commonType)
    {
        if (commonType == null)
        {
            return "the ids have no one type that compares exactly, so they are compared as text and no index is used; "
                + "one plain type and collation for both columns would help";
        }

        if (database.IsView(quoted))
            return "each step scans the view; a table with an index on the source and one on the target would help";

        var statements = unindexed.Select(column => database.IndexStatement(table, quoted, column));
        return $"each step scans the table; this would help: {string.Join(' ', statements)}";
    }

    private FastReachException? FindBadWeight(Database database)
    {
        if (_sql.BadWeights() is not { } query)
            return null;
        return FindBadWeight(database, query, _name, cure: "mend the row, or search a view without it");
    }

    private string NamesIn(string column) =>
        $"SELECT {NodeName(column)} AS name FROM {_sql.AllRows()} AS e WHERE {column} IS NOT NULL";
}
