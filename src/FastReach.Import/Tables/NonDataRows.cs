using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace FastReach.Import.Tables;

/// <summary>
/// Knows the lines under a header that are no rows: the header again, where files were joined, and the rules and the
/// footer of a table that was drawn as text.
/// </summary>
internal sealed partial class NonDataRows
{
    private const byte ByteOrderMarkLead = 0xef;
    private const string ShortestMySqlFooter = "1 row in set";

    private readonly TableLayout _layout;
    private readonly string[] _headings;

    /// <summary>
    /// For each first byte, a bit for each length, modulo 64, that the first cell of such a line can have. It spares
    /// nearly every row a closer look. An empty cell counts as starting with 0.
    /// </summary>
    private readonly ulong[] _suspects = new ulong[256];

    public NonDataRows(TableLayout layout)
    {
        _layout = layout;
        _headings = layout.HasRowNames ? layout.Header[1..] : layout.Header;
        var spellings = _headings.SelectMany(heading =>
            new[] { heading.ToLowerInvariant(), heading.ToUpperInvariant(), heading }
        );
        foreach (byte[] heading in spellings.Select(Encoding.UTF8.GetBytes))
            _suspects[heading.FirstOrDefault()] |= 1UL << heading.Length;
        ReadOnlySpan<byte> leads = layout.IsDrawn ? "\0(`-+=:"u8 : "(`"u8;
        foreach (byte lead in leads)
            _suspects[lead] = ulong.MaxValue;
        ReadOnlySpan<byte> countLeads = layout.IsDrawn ? "123456789"u8 : [];
        foreach (byte lead in countLeads)
            _suspects[lead] |= ulong.MaxValue << ShortestMySqlFooter.Length;
        _suspects[ByteOrderMarkLead] = ulong.MaxValue;
    }

    public static bool IsRule(string[] cells)
    {
        string line = string.Join('|', cells);
        bool hasColumns = line.Contains('|') || line.Contains('+');
        return hasColumns && line.Contains('-') && line.All("-+=:| ".Contains);
    }

    /// <summary>
    /// Whether some cells are a line such as <c>(2 rows)</c>, however it was split, or Markdown's fence.
    /// </summary>
    public static bool IsFooter(string[] cells) =>
        cells is ["```"]
        || (cells is [var only] && MySqlFooter().IsMatch(only))
        || (cells is [['(', ..], ..] && Footer().IsMatch(string.Join(' ', cells)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Drops(RowScanner row)
    {
        var first = row[0];
        ulong lengths = _suspects[first.IsEmpty ? 0 : first[0]];
        return (lengths & (1UL << first.Length)) != 0 && IsNoRow(row);
    }

    [GeneratedRegex(@"^\([0-9]+ rows?( affected)?\)$")]
    private static partial Regex Footer();

    [GeneratedRegex(@"^[0-9]+ rows? in set(, [0-9]+ warnings?)?( \([0-9a-z., ]+ sec\))?$")]
    private static partial Regex MySqlFooter();

    private bool IsNoRow(RowScanner row)
    {
        string[] cells = new string[row.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Encoding.UTF8.GetString(row[i]);
        if (cells[0].StartsWith('\ufeff'))
            cells[0] = cells[0][1..].Trim('"');
        if ((!row.StartsWithQuote && IsFooter(cells)) || (_layout.IsDrawn && IsRule(cells)))
            return true;
        if (cells.SequenceEqual(_headings, StringComparer.OrdinalIgnoreCase))
            return true;

        // Two cells could as well be an edge between nodes that are named as the headings are, which gets a warning.
        if (cells.Length > 2 && cells.Order().SequenceEqual(_headings.Order()))
            throw row.Error(
                "this is a header with its columns in another order. Give each table as a file of its own."
            );
        return false;
    }
}
