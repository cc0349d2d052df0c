using FastReach.Import.Tables;

namespace FastReach.Import.Rows;

/// <summary>
/// What a Parquet or JSON file knows of its columns and their text does not show: lists, objects and types. The reader
/// of the text says which columns it uses before it reads a row.
/// </summary>
internal interface ITypedColumns
{
    /// <summary>The header and first rows, if they are not to be told from the text.</summary>
    TableLayout? Layout { get; }

    /// <summary>The file's <c>--columns</c>, with the ends that a list of targets implies.</summary>
    string? Picks { get; }

    /// <summary>Refuses, or warns of, a column that cannot serve. The text may lack all others from here on.</summary>
    /// <param name="columns">Those that are used, in any order. Absent ones are ignored.</param>
    /// <param name="target">The one that holds the targets of edges, if any does.</param>
    void Use(IEnumerable<int> columns, int target = ColumnResolver.Absent);
}
