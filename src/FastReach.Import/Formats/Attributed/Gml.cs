using System.Buffers;
using System.Net;
using System.Text;
using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>gml</c> format: keys with numbers, quoted texts or lists in brackets. A graph is undirected unless it says
/// <c>directed 1</c>, and an edge may have a <c>directed</c> of its own. A node is named by its <c>label</c>, or else
/// its <c>name</c>, or else its <c>id</c>. Writers put attributes last, so a second <c>id</c>, <c>source</c> or
/// <c>target</c> is only an attribute of that name.
/// </summary>
internal sealed class Gml(ReadContext context, Arena arena)
{
    public const string Name = "gml";

    private const int DeepestNesting = 100;
    private const int Missing = -1;

    private static readonly SearchValues<byte> s_endsWord = SearchValues.Create(" \t\r\n[]\"#"u8);
    private static readonly SearchValues<byte> s_quote = SearchValues.Create("\""u8);

    private readonly TextCursor _text = new(context.Window);
    private readonly DisplayNames _nodes = new(context, arena, areUsual: true);
    private readonly AttributedEdges _edges = new(context, arena, ColumnRole.WeightOrValue);
    private int _depth;

    /// <summary>The value of the latest key; null for a list.</summary>
    private byte[]? _value;
    private bool _isQuoted;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        new Gml(context, arena).ReadDocument();
    }

    private void ReadDocument()
    {
        int graphs = 0;
        foreach (string _ in Keys().Where(key => key == "graph"))
        {
            graphs++;
            if (graphs > 1)
                throw _text.Error("a second graph starts here. Give each as a file of its own.");
            ReadGraph();
        }

        if (graphs == 0)
            throw _text.Error("there is no graph in this GML. Check the file and its --format.");
        _nodes.CountDefined("node");
        _edges.Finish(_nodes.Commit());
    }

    private void ReadGraph()
    {
        bool isDirected = false;
        foreach (string key in Inside())
        {
            if (key == "directed")
                isDirected = Flags.Parse(Scalar()) ?? true;
            else if (key == "node")
                ReadNode();
            else if (key == "edge")
                ReadEdge();
        }

        if (!isDirected)
            _edges.MakeUndirected();
        context.Note(_edges.CountByDirection("edge"));
    }

    private void ReadNode()
    {
        int node = Missing;
        byte[]? label = null;
        byte[]? name = null;
        foreach (string key in Inside())
        {
            if (key == "id" && node == Missing)
                node = _nodes.Refer(Scalar(), _text.Line);
            else if (key == "label")
                label ??= _value;
            else if (key == "name")
                name ??= _value;
        }

        if (node == Missing || _nodes.IsDefined(node))
            throw _text.Error("the node has no id, or that of an earlier node. Give it one of its own.");
        _nodes.Define(node, label ?? name ?? [], _text.Line);
    }

    private void ReadEdge()
    {
        long row = _edges.AddBlank();
        int from = Missing;
        int to = Missing;
        foreach (string key in Inside())
        {
            if (key == "source" && from == Missing)
                from = _nodes.Refer(Scalar(), _text.Line);
            else if (key == "target" && to == Missing)
                to = _nodes.Refer(Scalar(), _text.Line);
            else if (key == "directed" && Flags.Parse(_value) is { } isDirected)
                _edges.SetDirection(row, bothWays: !isDirected);
            else if (_value != null)
                _edges.Set(row, key, _value, isNumber: !_isQuoted, _text.Line);
        }

        if (from == Missing || to == Missing)
            throw _text.Error("the edge has no source or no target. Add it.");
        _edges.SetEnds(row, from, to);
    }

    private byte[] Scalar() => _value ?? throw _text.Error("a number or a text belongs here, and not a list. Mend it.");

    private IEnumerable<string> Inside() =>
        _value == null ? Keys() : throw _text.Error("a list in brackets belongs here. Mend it.");

    /// <summary>
    /// The keys of the current list, each with its value read. A list that is left unread is passed over.
    /// </summary>
    private IEnumerable<string> Keys()
    {
        int depth = _depth;
        while (ReadEntry() is { } key)
        {
            yield return key;
            while (_depth > depth)
                ReadEntry();
        }
    }

    /// <summary>Reads a key and its value. Null at the end of a list, or of the file.</summary>
    private string? ReadEntry()
    {
        byte next = _text.SkipBlanks();
        if (next == TextCursor.End)
            return _depth == 0
                ? null
                : throw _text.Error("the file ends inside a list. It is cut off, or lacks a bracket.");
        if (next == ']' && _depth > 0)
        {
            _text.Take(1);
            _depth--;
            return null;
        }

        if (!char.IsAsciiLetter((char)next) && next != '_')
            throw _text.Error("a key belongs here. Mend the file, or check its --format.");
        string key = Encoding.UTF8.GetString(_text.Take(_text.Find(s_endsWord)));
        ReadValue(key);
        return key;
    }

    private void ReadValue(string key)
    {
        byte next = _text.SkipBlanks();
        _isQuoted = next == '"';
        _value = null;
        if (next is TextCursor.End or (byte)']')
            throw _text.Error($"the key {MessageText.Quote(key)} has no value. The file may be cut off.");
        if (next == '[')
        {
            _text.Take(1);
            _depth++;
            if (_depth > DeepestNesting)
                throw _text.Error($"lists nest deeper than the limit of {DeepestNesting}. Flatten the graph.");
        }
        else
        {
            _value = _isQuoted ? ReadQuoted() : [.. _text.Take(_text.Find(s_endsWord))];
        }
    }

    /// <summary>Whatever is not ASCII, and the quote, are written as HTML writes them.</summary>
    private byte[] ReadQuoted()
    {
        int close = _text.Find(s_quote, from: 1);
        if (_text.Peek(close) == TextCursor.End)
            throw _text.Error("a quote does not close. The file may be cut off.");
        var text = _text.Take(close + 1)[1..^1];
        return text.Contains((byte)'&')
            ? Encoding.UTF8.GetBytes(WebUtility.HtmlDecode(Encoding.UTF8.GetString(text)))
            : [.. text];
    }
}
