using System.Text.RegularExpressions;
using FastReach.Import.Rows;

namespace FastReach.Import;

/// <summary>The input options that a format takes, beside --format, --encoding and --undirected.</summary>
[Flags]
internal enum FormatOptions
{
    None = 0,
    Separator = 1,
    Columns = 2,
    Names = 4,
    Header = 8,
    Lines = Separator | Header,
    Table = Lines | Columns,
}

/// <summary>A format, with the extensions by which it is known.</summary>
internal sealed record Format(string Name, Action<ReadContext> Read, FormatOptions Takes, params string[] Extensions)
{
    /// <summary>
    /// For a file that is no text and holds a table: its rows, which any format of tables may then read.
    /// </summary>
    public Func<ReadContext, RowSource>? OpenRows { get; init; }

    public bool MayBeFolder { get; init; }

    /// <summary>The names that its tool gives its file, by which a folder stands for that file.</summary>
    public string[] LockFiles { get; init; } = [];

    /// <summary>Matches the start of its text, and of no other format's.</summary>
    public Func<Regex>? Mark { get; init; }

    /// <summary>Whether its lines can also be read as a table, as they are when options describe one.</summary>
    public bool HasRows { get; init; }
}
