using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>The edge lists of NetworkX, whose rows end with a dictionary: <c>a b {'weight': 2}</c>.</summary>
internal sealed unsafe class NetworkXEdgeList(ReadContext context, RowScanner scanner, AttributedEdges edges)
{
    /// <summary>The number of the line that was read last.</summary>
    private long Line => context.Window.Line - 1;

    /// <summary>Reads a file if its first row of data has that shape, and tells whether it has.</summary>
    public static bool TryRead(ReadContext context, ColumnResolver columns)
    {
        // Whoever picks other columns by their places means the file as a plain table.
        bool hasOtherSource = columns.PickOf(ColumnRole.Source) is not (null or "1");
        bool hasOtherTarget = columns.PickOf(ColumnRole.Target) is not (null or "2");
        bool IsPlaced(ColumnRole role) => int.TryParse(columns.PickOf(role), out _);
        if (hasOtherSource || hasOtherTarget || IsPlaced(ColumnRole.Weight) || IsPlaced(ColumnRole.Label))
            return false;
        if (FindSeparator(context.Window, out bool hasHeader) is not { } separator)
            return false;

        using var arena = new Arena();
        using var scanner = new RowScanner(context.Input, separator);
        var edges = new AttributedEdges(context, arena, columns);
        long rows = new NetworkXEdgeList(context, scanner, edges).ReadRows(hasHeader || context.Options.Header == true);
        edges.Finish();
        context.Note($"{Separators.NameOf(separator)}-separated, {MessageText.Count(rows, "row")} with dictionaries");
        return true;
    }

    /// <summary>What stands before the dictionary of the first row, or of the second under a header.</summary>
    private static byte? FindSeparator(TextWindow window, out bool hasHeader)
    {
        hasHeader = false;
        var text = window.Text.Span;
        foreach (var range in text.SplitAny("\r\n"u8))
        {
            var line = text[range].Trim(" \t"u8);
            if (IsEmptyOrComment(line))
                continue;
            int start = StartOfDictionary(line);
            if (start > 0)
                return line[start - 1];
            if (hasHeader || !IsHeader(line))
                return null;
            hasHeader = true;
        }

        return null;
    }

    private static bool IsHeader(ReadOnlySpan<byte> line)
    {
        string[] cells = Encoding.UTF8.GetString(line).Replace("\"", "").Split('\t', ',', ';', ' ');
        return cells is [var source, var target, _]
            && ColumnRole.Source.IsKnownAs(source)
            && ColumnRole.Target.IsKnownAs(target);
    }

    private static bool IsEmptyOrComment(ReadOnlySpan<byte> line) =>
        line is [] or [(byte)'#' or (byte)'%'] or [(byte)'#' or (byte)'%', (byte)' ' or (byte)'#' or (byte)'%', ..];

    /// <summary>
    /// Where a line's dictionary, or the quote around it, starts; -1 if the line does not end with one.
    /// </summary>
    private static int StartOfDictionary(ReadOnlySpan<byte> line)
    {
        bool isQuoted = line.EndsWith("}\""u8);
        if (!isQuoted && line[^1] != '}')
            return -1;
        for (int brace = 1; brace + 1 < line.Length; brace++)
        {
            int start = isQuoted ? brace - 1 : brace;
            bool opens = line[brace] == '{' && line[brace + 1] is (byte)'\'' or (byte)'"' or (byte)'}';
            if (!opens || start == 0)
                continue;
            byte separator = line[start - 1];
            if (Separators.Candidates.Contains(separator) && line[..(start - 1)].Contains(separator))
                return start;
        }

        return -1;
    }

    private long ReadRows(bool skipsFirst)
    {
        long rows = 0;
        while (context.Window.TryReadLine(out var line))
        {
            line = line.Trim(" \t"u8);
            if (IsEmptyOrComment(line))
                continue;
            rows++;
            if (rows > 1 || !skipsFirst)
                ReadRow(line);
        }

        return rows;
    }

    private void ReadRow(ReadOnlySpan<byte> line)
    {
        int start = StartOfDictionary(line);

        // The line lies in the window's native memory, which has the padding that the scanner needs.
        fixed (byte* names = line)
            scanner.Reset(new Block<byte>(names, start < 0 ? line.Length : start), Line, final: true);
        if (!scanner.Next() || scanner.Count > 2 || scanner[0].IsEmpty || (start >= 0 && scanner.Count < 2))
        {
            throw context.Input.Error(
                Line,
                "a source, a target and a dictionary belong here. Write the file with a delimiter that no name holds."
            );
        }

        int from = Node(scanner[0]);
        if (scanner.Count == 1)
            return;
        long row = edges.Add(from, Node(scanner[1]), bothWays: false);
        if (start >= 0)
            ReadAttributes(row, line[start..]);
    }

    private int Node(ReadOnlySpan<byte> name)
    {
        if (name.Length > GraphLimits.NameBytes)
            throw context.Input.Error(Line, ReadContext.NameTooLong);
        return context.Draft.Nodes.Intern(name);
    }

    private void ReadAttributes(long row, ReadOnlySpan<byte> text)
    {
        if (text[0] == '"')
            text = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text[1..^1]).Replace("\"\"", "\""));
        var dictionary = new PythonDictionary(text);
        while (dictionary.Next())
            edges.Set(row, edges.Parse(dictionary.Key, dictionary.Value, Line));
        if (dictionary.IsMalformed)
            throw context.Input.Error(
                Line,
                $"the dictionary {MessageText.Quote(text)} is cut off or malformed. Mend it."
            );
    }
}
