using FastReach.Import.Parquet.Metadata;

namespace FastReach.Import.Parquet;

/// <summary>A column of a table, and where each part of the table has it.</summary>
internal sealed class TableColumn(string heading, ColumnShape shape)
{
    private readonly Dictionary<TablePart, PartColumn> _byPart = [];

    /// <summary>Its name, on one line.</summary>
    public string Heading { get; } = heading.ReplaceLineEndings(" ");

    public ColumnShape Shape => shape;

    /// <summary>Whether every part that has it holds numbers there.</summary>
    public bool HoldsNumbers =>
        _byPart.Values.All(column =>
            column.Leaf is { } leaf ? ColumnType.HoldsNumbers(leaf) : Text.NumberParser.IsNumber(column.Constant)
        );

    /// <summary>Whether it has a type of numbers in every part that has it.</summary>
    public bool IsNumeric => HoldsNumbers && _byPart.Values.All(column => column.Leaf != null);

    /// <summary>Whether only the names of folders give it.</summary>
    public bool IsPartitionKey => _byPart.Values.All(column => column.Leaf == null);

    public bool IsPandasIndex => _byPart.Keys.All(part => new PandasIndex(part.File.Footer.Pandas).Holds(heading));

    /// <summary>The columns of all parts, matched by name, in the order in which they first appear.</summary>
    public static List<TableColumn> UnionOf(List<TablePart> parts)
    {
        var columns = new List<TableColumn>();
        var byName = new Dictionary<(string Heading, ColumnShape Shape, int Repeat), TableColumn>();
        foreach (var part in parts)
        {
            // A file may have two columns of one name. The leaves of one map all have its name, and are one column.
            var repeats = new Dictionary<string, int>();
            foreach (var own in part.Columns)
            {
                int repeat = own.Shape == ColumnShape.Other ? 0 : repeats.GetValueOrDefault(own.Heading);
                repeats[own.Heading] = repeat + 1;
                var key = (own.Heading, own.Shape, repeat);
                if (!byName.TryGetValue(key, out var column))
                {
                    column = new(own.Heading, own.Shape);
                    byName.Add(key, column);
                    columns.Add(column);
                }

                column._byPart[part] = own;
            }
        }

        return columns;
    }

    public bool IsIn(TablePart part) => _byPart.ContainsKey(part);

    /// <summary>A part that lacks it has empty cells there.</summary>
    public PartColumn In(TablePart part) => _byPart.GetValueOrDefault(part) ?? new(heading, Leaf: null);
}
