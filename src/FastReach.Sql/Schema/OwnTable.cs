using System.Globalization;
using FastReach.Builders;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Tables;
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
        var (quoted, columns) =
            database.Describe(table) ?? throw Error("there is no such table. Check its name and letter case.");
        int[] found = new Columns(EdgeTable.Roles, picks).Resolve([.. columns.Select(column => column.Name)], Error);
        if (found[0] == Columns.Absent || found[1] == Columns.Absent || found.Max() >= columns.Length)
            throw Error(
                $"pick its columns with --columns source=...,target=...,weight=...; it has {string.Join(", ", columns.Select(column => Wording.Quote(column.Name)))}."
            );

        string? Picked(int role) =>
            found[role] == Columns.Absent ? null : "t." + Database.Quote(columns[found[role]].Name);
        Column source = columns[found[0]],
            target = columns[found[1]];
        string? common = database.CommonType(quoted, source, target),
            weight = Picked(2),
            reverse = Picked(4);
        string End(int role) => database.AsId(Picked(role)!, common);
        string label = $"NULLIF(CAST({Picked(3) ?? "NULL"} AS text), '')",
            isEdge = $"{End(0)} IS NOT NULL AND {End(1)} IS NOT NULL";
        string Cost(string? column) =>
            database.AsNumber(
                column ?? "1",
                column == null ? "integer" : columns[found[column == weight ? 2 : 4]].Type
            );
        string Direction(int from, int to, string? cost) =>
            $"SELECT {End(from)} AS fid, {End(to)} AS tid, {label} AS label, {Cost(cost)} AS cost FROM {quoted} AS t WHERE {isEdge}"
            + (reverse == null ? "" : $" AND {Cost(cost)} >= 0");

        // With a reverse cost, pgRouting's rule holds: a negative cost means no edge that way.
        string edges =
            $"({Direction(0, 1, weight)}{(reverse == null ? "" : " UNION ALL " + Direction(1, 0, reverse))})";
        string limit = Capacity.Weight.ToString(CultureInfo.InvariantCulture),
            least = reverse == null ? "0" : "-" + limit;
        string[] checks =
        [
            .. new[] { weight, reverse }
                .OfType<string>()
                .Select(column =>
                    $"SELECT CAST({End(0)} AS text), CAST({End(1)} AS text), CAST({column} AS text) FROM {quoted} AS t WHERE {isEdge}{(column == reverse ? $" AND {column} IS NOT NULL" : "")} "
                    + $"AND NOT coalesce({database.IsNumber(column)} AND {Cost(column)} BETWEEN {least} AND {limit}, false)"
                ),
        ];

        Column[] unindexed = [.. new[] { source, target }.Where(column => !database.IsIndexed(quoted, column))];
        if (common == null)
            job.Notice(
                $"{name}: the ids have no one type that compares exactly, so they are compared as text and no index is used; one plain type for both columns would help"
            );
        else if (unindexed.Length > 0 && database.IsView(quoted))
            job.Notice(
                $"{name}: each step scans the view; a table with an index on the source and one on the target would help"
            );
        else if (unindexed.Length > 0)
            job.Notice(
                $"{name}: each step scans the table; this would help: {string.Join(' ', unindexed.Select(column => $"CREATE INDEX {Database.Quote($"{table}_{column.Name}")} ON {quoted} ({database.AsId(Database.Quote(column.Name), common)});"))}"
            );
        return new(
            new(edges, edges, common != null && unindexed.Length == 0 ? Access.Indexed : Access.Unindexed),
            common ?? "text",
            $"(SELECT {End(0)} AS fid, {End(1)} AS tid, {label} AS label FROM {quoted} AS t)",
            checks.Length == 0 ? null : string.Join(" UNION ALL ", checks) + " LIMIT 1",
            name
        );
    }

    /// <summary>Scans the table, because a negative weight could make an answer wrong without the search ever meeting it.</summary>
    public void CheckWeights(Database database)
    {
        if (BadWeights != null && database.Row(BadWeights) is [string from, string to, var weight])
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{Name}: the edge from {Wording.Quote(from)} to {Wording.Quote(to)} has the weight "
                    + $"{(weight is string text ? Wording.Quote(text) : "NULL")}. Weights are finite numbers, neither NULL nor negative: mend the row, or search a view without it."
            );
        }
    }

    public override string Names(bool ofLabels) =>
        "("
        + string.Join(
            " UNION ALL ",
            (ofLabels ? "label" : "fid tid")
                .Split(' ')
                .Select(column =>
                    $"SELECT CAST({column} AS text) AS name FROM {AllRows} AS e WHERE {column} IS NOT NULL"
                )
        )
        + ")";

    public override string NodeName(string id) => $"CAST({id} AS text)";

    public override string LabelName(string label) => label;

    public override object? Find(Database database, string name, bool isLabel)
    {
        database["name"] = name;
        return isLabel
            ? database.FindId(AllRows, "label", "text")
            : database.FindId(AllRows, "fid", IdType) ?? database.FindId(AllRows, "tid", IdType);
    }
}
